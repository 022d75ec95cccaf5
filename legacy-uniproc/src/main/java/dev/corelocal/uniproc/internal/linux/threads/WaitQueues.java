package dev.corelocal.uniproc.internal.linux.threads;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.SimulatedTime;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/** The threads that wait: by what they wait for in the order that they came, and by deadline. */
public final class WaitQueues {
  private static final int ECALL_BYTES = 4;

  private final NavigableMap<Long, Set<GuestThread>> byFutex = new TreeMap<>();
  private final Set<GuestThread> forFiles = new LinkedHashSet<>();
  private final NavigableSet<GuestThread> byDeadline =
      new TreeSet<>(Comparator.comparing(WaitQueues::deadlineOf).thenComparingInt(GuestThread::id));
  private final ThreadTable threads;
  private final RunQueue runQueue;
  private final SimulatedTime time;

  public WaitQueues(ThreadTable threads, RunQueue runQueue, SimulatedTime time) {
    this.threads = threads;
    this.runQueue = runQueue;
    this.time = time;
  }

  /** Makes the calling thread wait. What this returns means nothing: the wait gives the result. */
  public long block(Wait wait) {
    threads.current().waitStartCycle = time.cycles();
    add(threads.current(), wait);
    return 0;
  }

  /** Returns up to so many of a futex's threads, those that came first. */
  public List<GuestThread> waitersOf(long futex, int most, int bits) {
    Set<GuestThread> queue = byFutex.get(futex);
    return queue == null
        ? List.of()
        : queue.stream().filter(it -> (futexWaitOf(it).bits() & bits) != 0).limit(most).toList();
  }

  /** Returns the futexes whose first thread waits to be handed a lock, in ascending order. */
  List<Long> contendedLocks() {
    return byFutex.entrySet().stream()
        .filter(it -> futexWaitOf(it.getValue().iterator().next()).isForLock())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Wakes up to so many of a futex's threads, and returns how many. */
  public int wake(long futex, int most, int bits) {
    List<GuestThread> chosen = waitersOf(futex, most, bits);
    chosen.forEach(thread -> finish(thread, 0));
    return chosen.size();
  }

  /** Has up to so many of a futex's threads wait on another, and returns how many. */
  public int move(long futex, int most, long target) {
    List<GuestThread> chosen = waitersOf(futex, most, FutexWait.ANY_BITS);
    for (GuestThread thread : chosen) {
      FutexWait wait = futexWaitOf(thread);
      remove(thread);
      add(thread, wait.movedTo(target));
    }
    return chosen.size();
  }

  /** Has every thread that waits in a read or a write make its call again. */
  public void retryTransfers() {
    for (GuestThread thread : List.copyOf(forFiles)) {
      if (thread.wait instanceof FileWait wait) {
        retry(thread, wait);
      }
    }
  }

  /** Wakes the threads whose files have become ready. */
  public void checkFiles() {
    if (forFiles.isEmpty()) {
      return;
    }
    GuestThread caller = threads.current();
    for (GuestThread thread : List.copyOf(forFiles)) {
      // Whether a signalfd is ready depends on who asks.
      threads.setCurrent(thread);
      if (thread.wait instanceof FileWait wait && wait.condition().isMet()) {
        retry(thread, wait);
      } else if (thread.wait instanceof PollingWait wait) {
        long result = resultOf(() -> wait.poll(timeLeft(wait)));
        if (result != 0) {
          finish(thread, result);
        }
      }
    }
    threads.setCurrent(caller);
  }

  /** Has a thread look at a signal that is due. A wait then fails, or its call is made again. */
  public void interrupt(GuestThread thread) {
    if (thread.isWaiting()) {
      Wait wait = remove(thread);
      if (wait.restarts(thread.signals().asksForRestart())) {
        moveBy(thread, -ECALL_BYTES);
      } else {
        thread.hart().setRegister(Register.A0, resultOf(() -> wait.interrupt(timeLeft(wait))));
      }
      runQueue.makeReady(thread);
    } else if (thread.isRunning()) {
      runQueue.preempt(thread);
    }
  }

  /**
   * Delivers the signals of a thread that is about to run. If it is to try a file again that is
   * still not ready, or has written a part, they interrupt that call as they would have its wait.
   */
  public void deliverSignals(GuestThread thread) {
    FileWait wait = thread.retriedWait;
    if (wait != null && thread.signals().isAnyDue()) {
      thread.retriedWait = null;
      threads.setCurrent(thread);
      boolean isInCall = wait.movedBytes() > 0 || !wait.condition().isMet();
      if (isInCall && !wait.restarts(thread.signals().asksForRestart())) {
        moveBy(thread, ECALL_BYTES);
        thread.hart().setRegister(Register.A0, wait.interrupt(Duration.ZERO));
      }
    }
    thread.signals().deliverPending();
  }

  public Optional<Duration> firstDeadline() {
    return byDeadline.isEmpty() ? Optional.empty() : Optional.of(deadlineOf(byDeadline.first()));
  }

  /** Wakes the threads whose deadline has come. */
  public void expire() {
    while (!byDeadline.isEmpty() && deadlineOf(byDeadline.first()).compareTo(time.uptime()) <= 0) {
      GuestThread thread = byDeadline.first();
      finish(thread, resultOf(waitOf(thread)::timeOut));
    }
  }

  /** Returns all that wait, in an order in which adding them makes the same queues. */
  Set<GuestThread> waiting() {
    Set<GuestThread> all = new LinkedHashSet<>(forFiles);
    byFutex.values().forEach(all::addAll);
    threads.all().stream().filter(GuestThread::isWaiting).forEach(all::add);
    return all;
  }

  private void retry(GuestThread thread, FileWait wait) {
    remove(thread);
    thread.retriedWait = wait;
    moveBy(thread, -ECALL_BYTES);
    runQueue.makeReady(thread);
  }

  private void finish(GuestThread thread, long result) {
    remove(thread);
    thread.signals().restoreMask();
    thread.hart().setRegister(Register.A0, result);
    runQueue.makeReady(thread);
  }

  void add(GuestThread thread, Wait wait) {
    thread.wait = wait;
    if (wait instanceof FutexWait futex) {
      byFutex.computeIfAbsent(futex.address(), unused -> new LinkedHashSet<>()).add(thread);
    } else if (wait instanceof FileWait || wait instanceof PollingWait) {
      forFiles.add(thread);
    }
    if (wait.deadline() != null) {
      byDeadline.add(thread);
    }
  }

  private Wait remove(GuestThread thread) {
    Wait wait = waitOf(thread);
    if (wait.deadline() != null) {
      byDeadline.remove(thread);
    }
    if (wait instanceof FutexWait futex) {
      byFutex.computeIfPresent(
          futex.address(),
          (address, queue) -> queue.remove(thread) && queue.isEmpty() ? null : queue);
    }
    forFiles.remove(thread);
    thread.wait = null;
    return wait;
  }

  private Duration timeLeft(Wait wait) {
    Duration deadline = wait.deadline();
    Duration left = deadline == null ? Duration.ZERO : deadline.minus(time.uptime());
    return left.isNegative() ? Duration.ZERO : left;
  }

  /** A bad address fails the call of the thread that waits, and not that of its waker. */
  private static long resultOf(LongSupplier ending) {
    try {
      return ending.getAsLong();
    } catch (ErrnoException e) {
      return e.errno().result();
    }
  }

  private static void moveBy(GuestThread thread, int bytes) {
    thread.hart().jumpTo(thread.hart().pc() + bytes);
  }

  private static Wait waitOf(GuestThread thread) {
    return requireNonNull(thread.wait);
  }

  private static FutexWait futexWaitOf(GuestThread thread) {
    return (FutexWait) waitOf(thread);
  }

  private static Duration deadlineOf(GuestThread thread) {
    return requireNonNull(waitOf(thread).deadline());
  }
}
