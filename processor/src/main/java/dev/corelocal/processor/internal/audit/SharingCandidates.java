package dev.corelocal.processor.internal.audit;

import dev.corelocal.processor.internal.audit.CrossReferences.Site;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.spi.report.SharingCandidate;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Finds the classes that a person may want cores to share, and where they are built. */
record SharingCandidates(AuditedClasses classes) {
  /** The last word of a name says what a class is: a {@code CacheLine} is no cache. */
  private static final Pattern PART_NAME =
      Pattern.compile(
          ".*(L[23]|LLC|Llc|Cache|Bus|DRAM|Dram|Memory|Mem(ory)?Controller|Directory|Interconnect"
              + "|Crossbar|NOC|No[cC]|Network)");

  private static final Pattern SOUNDS_SHARED = Pattern.compile("L[23]|LLC|Llc|[sS]hared");
  private static final Pattern OF_MEMORY_SYSTEM =
      Pattern.compile("(?i)(^|\\.)(mem|cache|coher|noc)\\w*\\.");

  /**
   * Returns the candidates: those that sound shared, then the memory system's, and then the rest.
   */
  List<SharingCandidate> find() {
    return classes.files.stream()
        .filter(type -> !type.is(Opcodes.ACC_ENUM) && PART_NAME.matcher(type.name()).matches())
        .map(this::describe)
        .filter(part -> !part.creations().isEmpty() || !part.fields().isEmpty())
        .sorted(
            Comparator.comparing((SharingCandidate part) -> !soundsShared(part))
                .thenComparing(part -> !OF_MEMORY_SYSTEM.matcher(part.className()).find()))
        .toList();
  }

  private static boolean soundsShared(SharingCandidate part) {
    return Stream.concat(Stream.of(part.className()), part.factories().stream())
        .anyMatch(SOUNDS_SHARED.asPredicate());
  }

  private SharingCandidate describe(ClassFile type) {
    List<Site> creations = classes.references.creationsOf(type);
    return new SharingCandidate(
        type.toString(),
        creations.stream().map(Site::place).distinct().toList(),
        creations.stream()
            .map(creation -> creation.body().method())
            .filter(method -> method.is(Opcodes.ACC_STATIC))
            .filter(method -> mayHold(Type.getReturnType(method.descriptor()), type))
            .map(Method::toString)
            .distinct()
            .map(name -> name + "(..)")
            .toList(),
        classes
            .fields()
            .filter(field -> !field.is(Opcodes.ACC_SYNTHETIC) && holds(field, type, creations))
            .map(Field::toString)
            .toList());
  }

  private boolean holds(Field field, ClassFile type, List<Site> creations) {
    return field.is(Opcodes.ACC_STATIC)
        ? field.descriptor().equals("L" + type.name() + ";")
        : classes.references.writesOf(field).stream()
            .flatMap(write -> write.producers(0).stream())
            .anyMatch(creations::contains);
  }

  private static boolean mayHold(Type declared, ClassFile type) {
    return declared.getSort() == Type.OBJECT
        && type.supertypeNames().contains(declared.getInternalName());
  }
}
