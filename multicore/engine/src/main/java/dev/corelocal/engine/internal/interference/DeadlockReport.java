package dev.corelocal.engine.internal.interference;

import static java.util.stream.Collectors.joining;

import dev.corelocal.engine.internal.interference.ThreadSample.Activity;
import dev.corelocal.engine.internal.scheduling.RunningCore;
import dev.corelocal.runtime.Synchronizers;
import java.lang.management.MonitorInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Puts a deadlock into words: who waits for what, who holds that, and how to mend it. */
final class DeadlockReport {
  private final WaitForGraph graph;
  private final RunThreads run;
  private final ClassLoader loader;
  private final Set<String> lines = new LinkedHashSet<>();
  private final Set<String> fixes = new LinkedHashSet<>();

  private DeadlockReport(WaitForGraph graph, ClassLoader loader) {
    this.graph = graph;
    this.run = graph.run();
    this.loader = loader;
  }

  static String of(WaitForGraph graph, ClassLoader loader) {
    DeadlockReport report = new DeadlockReport(graph, loader);
    report.waitersByCause().values().forEach(report::describe);
    report.lines.addAll(report.fixes);
    return "the cores are deadlocked\n  " + String.join("\n  ", report.lines);
  }

  /** Groups the threads that wait for one thing at one place. */
  private Map<List<?>, List<ThreadSample>> waitersByCause() {
    List<ThreadSample> blocked =
        graph.stuck().stream()
            .filter(thread -> thread.activity() == Activity.BLOCKED)
            .filter(thread -> run.includes(thread.thread()))
            .sorted(Comparator.comparing(thread -> run.coreIdOf(thread.thread())))
            .toList();
    // Those that a lock's holder keeps waiting are the cause, and the rest only wait for them.
    List<ThreadSample> causes = blocked.stream().filter(this::awaitsAHolder).toList();
    Map<List<?>, List<ThreadSample>> groups = new LinkedHashMap<>();
    for (ThreadSample waiter : causes.isEmpty() ? blocked : causes) {
      if (waiter.stack().place().isPresent() || run.isCarrier(waiter.thread())) {
        List<?> cause = List.of(waiter.stack().place(), graph.awaitedBy(waiter));
        groups.computeIfAbsent(cause, key -> new ArrayList<>()).add(waiter);
      }
    }
    return groups;
  }

  private boolean awaitsAHolder(ThreadSample waiter) {
    return (!waiter.awaitsNotify() && graph.awaitedBy(waiter).isPresent())
        || !graph.holdingsAwaitedBy(waiter).isEmpty();
  }

  private void describe(List<ThreadSample> waiters) {
    ThreadSample waiter = waiters.get(0);
    String subject =
        waiters.size() == 1 ? run.nameOf(waiter.thread()) + " waits" : namesOf(waiters) + " wait";
    String place = waiter.stack().place().map(" at "::concat).orElse("");
    Optional<Thread> awaited = graph.awaitedBy(waiter);
    if (waiter.awaitedClass() != null) {
      lines.add("%s for the initialiser of %s%s".formatted(subject, waiter.awaitedClass(), place));
      awaited.ifPresent(
          thread -> lines.add(run.nameOf(thread) + " runs it, and " + stateOf(thread)));
      fixes.add(
          "Move the work that waits out of the static initialiser, into a method that main calls.");
    } else if (waiter.awaitsNotify() && awaited.isPresent()) {
      lines.add(
          "%s for the end of the thread %s%s".formatted(subject, awaited.get().getName(), place));
      if (place.isEmpty()) {
        fixes.add("Shut down the core's executors and timers before main returns.");
      }
    } else {
      describeLock(waiter, subject, place);
    }
  }

  private void describeLock(ThreadSample waiter, String subject, String place) {
    List<FieldPath> fields =
        FieldPath.find(object -> Holding.isAwaited(object, waiter), stacksFrom(waiter), loader);
    String names = fields.stream().map(FieldPath::toString).collect(joining(" or "));
    String kind = kindAwaitedBy(waiter);
    lines.add(
        "%s for the %s%s%s"
            .formatted(subject, kind, fields.isEmpty() ? "" : " in " + names, place));
    boolean isHeld = describeHolders(waiter);
    String mark = FieldPath.markAdvice(fields);
    fixes.add(
        isHeld
            ? "If each core should have its own, mark %s. If it guards shared state, take and release it inside a @SharedResource."
                .formatted(mark)
            : "No thread is left that could end the wait. If each core should have its own, mark %s."
                .formatted(mark));
  }

  private List<CallStack> stacksFrom(ThreadSample waiter) {
    List<CallStack> stacks = new ArrayList<>(List.of(waiter.stack()));
    graph.stuck().stream()
        .filter(thread -> run.coreOf(thread.thread()).isPresent())
        .forEach(thread -> stacks.add(thread.stack()));
    return stacks;
  }

  private static String kindAwaitedBy(ThreadSample waiter) {
    if (waiter.info().getLockInfo() != null && waiter.blocker() == null) {
      String type = waiter.info().getLockInfo().getClassName();
      return (waiter.awaitsNotify() ? "notification of the " : "monitor of the ") + type;
    }
    String callee = waiter.stack().callee().map(StackTraceElement::getClassName).orElse("lock");
    return callee.substring(callee.lastIndexOf('.') + 1).replace('$', '.');
  }

  /** Returns whether there are any. */
  private boolean describeHolders(ThreadSample waiter) {
    List<Holding> holdings = graph.holdingsAwaitedBy(waiter);
    Optional<Thread> owner = graph.awaitedBy(waiter);
    if (owner.isEmpty()) {
      for (Holding held : holdings) {
        lines.add(
            "core %s took it at %s, and %s"
                .formatted(held.core().coreId(), held.place(), stateOf(held.core())));
      }
      return !holdings.isEmpty();
    }
    Thread thread = owner.get();
    Optional<String> taken =
        holdings.stream()
            .filter(held -> held.core() == Synchronizers.contextOf(thread))
            .map(Holding::place)
            .findFirst()
            .or(() -> graph.sampleOf(thread).flatMap(holder -> monitorPlace(holder, waiter)));
    lines.add(
        isIdleCarrier(thread)
            ? "a core took it, and has since ended or moved to another thread"
            : "%s %s, and %s"
                .formatted(
                    run.nameOf(thread),
                    taken.map("took it at "::concat).orElse("holds it"),
                    stateOf(thread)));
    return true;
  }

  /** Such a thread still has the context of its last core, which need not be the holder. */
  private boolean isIdleCarrier(Thread thread) {
    return run.isCarrier(thread)
        && graph.sampleOf(thread).filter(sample -> sample.stack().place().isEmpty()).isPresent()
        && run.coreOf(thread).filter(RunningCore::hasEnded).isEmpty();
  }

  private static Optional<String> monitorPlace(ThreadSample holder, ThreadSample waiter) {
    return Arrays.stream(holder.info().getLockedMonitors())
        .filter(monitor -> monitor.toString().equals(waiter.info().getLockName()))
        .filter(monitor -> monitor.getLockedStackDepth() >= 0)
        .max(Comparator.comparingInt(MonitorInfo::getLockedStackDepth))
        .map(monitor -> CallStack.describe(monitor.getLockedStackFrame()));
  }

  private String stateOf(Thread thread) {
    if (thread == Thread.currentThread()) {
      return "waits for the run's end";
    }
    if (run.coreOf(thread).filter(RunningCore::hasEnded).isPresent()) {
      return "has ended";
    }
    return graph
        .sampleOf(thread)
        .map(
            sample ->
                (sample.activity() == Activity.BLOCKED ? "is blocked" : "waits for its turn")
                    + sample.stack().place().map(" at "::concat).orElse(""))
        .orElse("has left its thread");
  }

  /** A suspended core has no thread, and so no line to show. */
  private String stateOf(RunningCore core) {
    return graph.stuck().stream()
        .filter(thread -> Synchronizers.contextOf(thread.thread()) == core)
        .filter(thread -> thread.stack().place().isPresent())
        .map(thread -> stateOf(thread.thread()))
        .findFirst()
        .orElse(core.hasEnded() ? "has ended" : "waits for its turn in cycle " + core.cycle());
  }

  private String namesOf(List<ThreadSample> waiters) {
    return waiters.stream()
        .map(waiter -> String.valueOf(run.coreIdOf(waiter.thread())))
        .distinct()
        .collect(joining(", ", "cores ", ""));
  }
}
