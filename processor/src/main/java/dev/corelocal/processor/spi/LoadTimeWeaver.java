package dev.corelocal.processor.spi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.check.UnsharedResources;
import dev.corelocal.processor.internal.coroutine.CoroutineWeaver;
import dev.corelocal.processor.internal.crossing.Crossings;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.SuspensionAttribute;
import dev.corelocal.processor.internal.weave.OrderedUses;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes a simulator's classes resumable as they are loaded, where the whole class path shows more
 * than their own build saw: a call into a module that was built later, a library that calls back,
 * or a class that an earlier release wove. It also orders the uses of fields that cores reach in
 * each other's objects. Other classes load as they are stored. Thread-safe.
 */
public final class LoadTimeWeaver {
  private final ClassPathCheck classPath;
  private final Optional<StepBoundaries> steps;
  private final Set<ClassFile> withSteps = new HashSet<>();
  private final OrderedUses orderedUses;
  private final Set<ClassFile> withOrderedUses = new HashSet<>();
  private final CoroutineWeaver coroutines;
  private final List<String> warnings;

  /** Analyses a class path that has passed its check, and must stay open. */
  public LoadTimeWeaver(ClassPathCheck classPath, Optional<StepBoundaries> steps) {
    this.classPath = classPath;
    this.steps = steps;
    steps.ifPresent(
        loops -> classPath.classes().stream().filter(loops::areIn).forEach(withSteps::add));
    Set<MemberRef> waiting = new HashSet<>();
    steps.ifPresent(loops -> waiting.add(loops.hook()));
    orderedUses = new OrderedUses(new Crossings(classPath.program(), classPath.simulatorClasses()));
    for (ClassFile type : classPath.simulatorClasses()) {
      if (waiting.addAll(orderedUses.methodsIn(type))) {
        withOrderedUses.add(type);
      }
    }
    coroutines = new CoroutineWeaver(classPath.program(), classPath.classes(), waiting);
    warnings =
        Stream.concat(
                orderedUses.crossings().warnings().stream(),
                UnsharedResources.provedIn(classPath.program(), classPath.classes()).stream())
            .toList();
  }

  /** Returns what may be wrong with the port, though it can run. */
  public List<String> warnings() {
    return warnings;
  }

  /** Whether some loop has step boundaries. */
  public boolean hasSteps() {
    return !withSteps.isEmpty();
  }

  /** Returns the names of the classes that {@link #apply} may change, if there are no steps. */
  public synchronized List<String> classesToRewrite() {
    return classPath.classes().stream()
        .filter(type -> withOrderedUses.contains(type) || !coroutines.hasCurrentCode(type))
        .map(type -> type.name().replace('/', '.'))
        .toList();
  }

  /** Returns the bytes to load, which are {@code stored} itself if it needs no change. */
  public synchronized byte[] apply(String className, byte[] stored) {
    ClassFile type = classPath.program().find(className.replace('.', '/'));
    if (type == null) {
      return stored;
    }
    boolean hasSteps = withSteps.contains(type);
    boolean hasOrderedUses = withOrderedUses.contains(type);
    if (!hasSteps
        && !hasOrderedUses
        && (coroutines.hasCurrentCode(type) || isInstrumented(stored))) {
      return stored;
    }
    // A class with no record has had the first pass alone, and may be a jar's version for this JDK.
    byte[] marksWoven =
        type.suspensions() == SuspensionAttribute.NONE ? stored : classPath.withMarksWoven(type);
    byte[] ordered = hasOrderedUses ? orderedUses.insert(marksWoven) : marksWoven;
    return coroutines.weave(type, hasSteps ? steps.orElseThrow().insert(ordered) : ordered);
  }

  /** Weaving starts from the original, and would lose the probes of a coverage tool. */
  private static boolean isInstrumented(byte[] classFile) {
    return new String(classFile, ISO_8859_1).contains("$jacoco");
  }
}
