package dev.corelocal.processor.internal.audit;

import dev.corelocal.processor.internal.audit.CrossReferences.Site;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.spi.report.Hazard;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Finds the static locks, semaphores, latches and executors that all cores would use. */
record SharedSynchronizers(AuditedClasses classes, ExecutionPhases phases) {
  private static final Pattern LOCK = Pattern.compile("java/util/concurrent/locks/\\w*Lock");

  private static final Pattern SYNCHRONIZER =
      Pattern.compile(
          "java/util/concurrent/(Semaphore|CountDownLatch|CyclicBarrier|Phaser|Exchanger)");

  private static final Pattern EXECUTOR =
      Pattern.compile("java/util/(Timer|concurrent/(\\w*Executor(Service)?|ForkJoinPool))");

  List<Hazard> hazards() {
    return classes
        .fields()
        .filter(field -> field.is(Opcodes.ACC_STATIC) && !field.isCoreLocal())
        .flatMap(field -> hazardOf(field).stream())
        .toList();
  }

  /** An executor's threads belong to one core, even if it is given work in order. */
  private Optional<Hazard> hazardOf(Field field) {
    boolean isLock = holds(field, LOCK);
    boolean isExecutor = holds(field, EXECUTOR);
    if (!isLock && !isExecutor && !holds(field, SYNCHRONIZER)) {
      return Optional.empty();
    }
    return classes.references.readsOf(field).stream()
        .filter(use -> phases.runsAfterInitialization(use.body()))
        .filter(use -> isExecutor || !phases.isOrdered(use.body()))
        .map(Site::place)
        .sorted()
        .findFirst()
        .map(
            place ->
                isLock
                    ? new Hazard(Hazard.Kind.GLOBAL_LOCK, place, "lock on " + field)
                    : new Hazard(Hazard.Kind.SHARED_SYNCHRONIZER, place, field.toString()));
  }

  private boolean holds(Field field, Pattern kind) {
    Type declared = Type.getType(field.descriptor());
    Type element = declared.getSort() == Type.ARRAY ? declared.getElementType() : declared;
    return element.getSort() == Type.OBJECT
        && classes.program.supertypeNames(element.getInternalName()).stream()
            .anyMatch(kind.asMatchPredicate());
  }
}
