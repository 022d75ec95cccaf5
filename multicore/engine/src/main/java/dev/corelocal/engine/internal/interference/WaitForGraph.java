package dev.corelocal.engine.internal.interference;

import dev.corelocal.engine.internal.interference.ThreadSample.Activity;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Which threads can never get on. A thread that waits for a lock depends on its holder, and one
 * that waits in the engine on the threads that have the cores' turns. Any thread at all might end
 * another kind of wait, such as that on a latch.
 */
final class WaitForGraph {
  private final List<ThreadSample> threads;
  private final Map<Long, ThreadSample> threadsById = new HashMap<>();
  private final RunThreads run;
  private final List<Holding> holdings;
  private final Set<Long> live = new HashSet<>();

  /** Works out the graph, on the thread that started the run. */
  WaitForGraph(List<ThreadSample> threads, RunThreads run) {
    this.threads = threads;
    this.run = run;
    holdings = Holding.allOf(run.cores());
    threads.forEach(thread -> threadsById.put(thread.id(), thread));
    boolean grew = true;
    while (grew) {
      grew = addLiveThreads();
    }
  }

  private boolean addLiveThreads() {
    boolean turnsGoOn = turnsGoOn();
    int before = live.size();
    for (ThreadSample thread : threads) {
      if (isLive(thread, turnsGoOn)) {
        live.add(thread.id());
      }
    }
    return live.size() > before;
  }

  private boolean turnsGoOn() {
    return live.stream().anyMatch(run.carriers()::containsKey);
  }

  private boolean isLive(ThreadSample thread, boolean turnsGoOn) {
    boolean anyGoesOn = !live.isEmpty();
    return switch (thread.activity()) {
      case RUNNING -> true;
      case POLLING -> turnsGoOn || !run.includes(thread.thread());
      case AWAITING_TURN -> run.includes(thread.thread()) ? turnsGoOn : anyGoesOn;
      case BLOCKED ->
          awaitedBy(thread)
              .map(awaited -> live.contains(awaited.getId()))
              .orElseGet(() -> awaitsAnotherCoresLock(thread) ? turnsGoOn : anyGoesOn);
    };
  }

  private boolean awaitsAnotherCoresLock(ThreadSample waiter) {
    return run.includes(waiter.thread())
        && holdingsAwaitedBy(waiter).stream().anyMatch(Holding::isOwnerlessLock);
  }

  /** Returns what other cores have taken that is in a thread's way. */
  List<Holding> holdingsAwaitedBy(ThreadSample waiter) {
    int core = run.coreIdOf(waiter.thread());
    return holdings.stream()
        .filter(held -> held.core().coreId() != core && held.blocks(waiter))
        .toList();
  }

  /** Returns the one thread that can release a blocked thread, if the JVM knows of one. */
  Optional<Thread> awaitedBy(ThreadSample waiter) {
    String className = waiter.awaitedClass();
    if (className != null) {
      return find(other -> other.stack().initializes(className));
    }
    if (waiter.awaitsNotify()) {
      return waiter.stack().runs("join")
          ? find(other -> waiter.waitsOn(other.thread()))
          : Optional.empty();
    }
    long owner = waiter.info().getLockOwnerId();
    if (owner == Thread.currentThread().getId()) {
      return Optional.of(Thread.currentThread());
    }
    return Optional.ofNullable(threadsById.get(owner))
        .map(ThreadSample::thread)
        .or(() -> Optional.ofNullable(run.carriers().get(owner)));
  }

  private Optional<Thread> find(Predicate<ThreadSample> condition) {
    return threads.stream().filter(condition).map(ThreadSample::thread).findFirst();
  }

  Optional<ThreadSample> sampleOf(Thread thread) {
    return Optional.ofNullable(threadsById.get(thread.getId()));
  }

  RunThreads run() {
    return run;
  }

  /** Whether no core's turn can end, and something outside the engine is the reason. */
  boolean isDeadlocked() {
    return !turnsGoOn()
        && stuck().stream()
            .anyMatch(
                thread -> run.isCarrier(thread.thread()) && thread.activity() == Activity.BLOCKED);
  }

  List<ThreadSample> stuck() {
    return threads.stream().filter(thread -> !live.contains(thread.id())).toList();
  }
}
