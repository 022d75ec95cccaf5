package dev.corelocal.engine.internal.interference;

import dev.corelocal.engine.internal.scheduling.RunningCore;
import dev.corelocal.runtime.Synchronizers;
import dev.corelocal.runtime.spi.ExecutorLog;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.Timer;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * An executor or a timer that several cores use. Each of its threads belongs to the core whose task
 * made it start, and runs the other cores' tasks with that core's statics and streams.
 *
 * @param uses by core id
 */
record SharedExecutor(Object executor, SortedMap<Integer, ExecutorLog.Use> uses) {
  private static final int USES_SHOWN = 2;

  static List<SharedExecutor> allOf(List<RunningCore> cores) {
    return ExecutorLog.sharedBy(cores).entrySet().stream()
        .map(entry -> new SharedExecutor(entry.getKey(), byId(entry.getValue())))
        .sorted(Comparator.comparing(SharedExecutor::describeUses))
        .toList();
  }

  private static SortedMap<Integer, ExecutorLog.Use> byId(Map<RunningCore, ExecutorLog.Use> uses) {
    SortedMap<Integer, ExecutorLog.Use> byId = new TreeMap<>();
    uses.forEach((core, use) -> byId.put(core.coreId(), use));
    return byId;
  }

  /** Whether cores may have got wrong results. Tasks that only compute come to no harm. */
  boolean isHarmful(List<RunningCore> cores) {
    return uses.values().stream().anyMatch(ExecutorLog.Use::shutsDown)
        || Thread.getAllStackTraces().entrySet().stream()
            .filter(thread -> runsTasks(new CallStack(List.of(thread.getValue()))))
            .map(Map.Entry::getKey)
            .anyMatch(
                thread ->
                    Synchronizers.hasUsedCoreState(thread)
                        && Synchronizers.contextOf(thread) instanceof RunningCore core
                        && cores.contains(core));
  }

  private static boolean runsTasks(CallStack stack) {
    return stack.runs("runWorker") || stack.runs("mainLoop");
  }

  String describe(ClassLoader loader) {
    List<FieldPath> fields =
        FieldPath.find(
            object -> object == executor,
            uses.values().stream().map(use -> new CallStack(use.stack())).toList(),
            loader);
    return "cores share the %s%s, which runs one core's tasks with another's statics and streams, and stops for all when one shuts it down\n%s\n  Mark %s."
        .formatted(
            executor instanceof Timer ? "timer" : "executor",
            fields.isEmpty() ? "" : " " + fields.get(0),
            describeUses(),
            FieldPath.markAdvice(fields));
  }

  private String describeUses() {
    return uses.entrySet().stream()
        .sorted(Comparator.comparing(use -> !use.getValue().shutsDown()))
        .limit(USES_SHOWN)
        .map(
            use ->
                "  core %s %s at %s"
                    .formatted(
                        use.getKey(),
                        use.getValue().shutsDown() ? "shuts it down" : "gives it a task",
                        new CallStack(use.getValue().stack()).place().orElse("an unknown place")))
        .collect(Collectors.joining("\n"));
  }
}
