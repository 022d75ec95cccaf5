package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.internal.model.CallResolver;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Warns of the shared resources that change each core's own state, and nothing else. */
public final class UnsharedResources {
  private UnsharedResources() {}

  /** Returns a warning for each class whose resources a run has shown to be such. */
  public static List<String> seenIn(Findings findings) {
    SortedMap<String, String> byClass = new TreeMap<>();
    findings.trials().stream()
        .sorted(Comparator.comparing(ResourceTrial::resource))
        .forEachOrdered(
            trial ->
                trial
                    .onlyOwnChange()
                    .ifPresent(
                        place ->
                            byClass.putIfAbsent(
                                ResourceTrial.classOf(trial.resource()),
                                warning(trial.resource(), place))));
    return List.copyOf(byClass.values());
  }

  /** Returns a warning for each class whose resources the code alone shows to be such. */
  public static List<String> provedIn(Program program, List<ClassFile> classPath) {
    if (classPath.stream().anyMatch(SharedReach::mayShareObjects)
        || classPath.stream()
            .flatMap(type -> type.methods().stream())
            .noneMatch(Method::isResource)) {
      return List.of();
    }
    CallResolver resolver = new CallResolver(program);
    for (ClassFile type : classPath) {
      resolver.addReceiver(type);
      type.scanBodies().forEach(body -> body.lambdas().forEach(resolver::addReceiver));
    }
    List<String> warnings = new ArrayList<>();
    for (ClassFile type : classPath) {
      List<Method> resources =
          type.methods().stream()
              .filter(method -> method.isResource() && !method.name().equals("<init>"))
              .toList();
      new SharedReach(program, resolver)
          .onlyOwnChange(resources)
          .ifPresent(place -> warnings.add(warning(resources.get(0).toString(), place)));
    }
    return warnings;
  }

  private static String warning(String resource, String place) {
    return "the shared resource %s reaches nothing that cores share\n  each core changes its own copy at %s\n  To share it, put @Shared on the static method that builds it, or on the field that holds it."
        .formatted(resource, place);
  }
}
