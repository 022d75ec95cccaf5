package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.ordering.Padded;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * How one worker waits for others: it spins, then yields, then sleeps, and adds up the time. On a
 * busy host it does not yield, since the kernel gives a CPU back sooner after a sleep.
 *
 * <p>Host time decides only how a worker waits, never what it does next.
 */
final class Backoff extends Padded {
  private static final long SPIN_NANOS = 20_000;
  private static final long YIELD_NANOS = 2_000_000;

  /** The time limit of a sleep that another lane should end. */
  private static final long SLEEP_NANOS = 4_000_000;

  private static final long LONGEST_NAP_NANOS = 1_000_000;

  /** A yield that takes this long has given a whole time slice to some other work on the host. */
  private static final long COSTLY_YIELD_NANOS = 500_000;

  /** How long after such a yield the host counts as busy. */
  private static final long BUSY_NANOS = 50_000_000;

  /** How long a worker that shares its CPU runs before it lets the others have it. */
  private static final long SLICE_NANOS = 20_000;

  /** One that waits for this much simulated time would be in the way of those that it waits for. */
  private static final long FAR = 300;

  /** For this long after a hand-over, the thread that is awaited may be queued on this CPU. */
  private static final long HAND_OVER_NANOS = 1_000_000;

  private final boolean hasOwnCpu;
  private long busyUntilNanos = System.nanoTime();
  private long handOverNanos = busyUntilNanos - HAND_OVER_NANOS;
  private boolean waiting;
  private boolean left;
  private long startNanos;
  private long lastNanos = busyUntilNanos;
  private long totalNanos;

  /** Spinning pays only if {@code hasOwnCpu}; otherwise it holds up the worker that is awaited. */
  Backoff(boolean hasOwnCpu) {
    this.hasOwnCpu = hasOwnCpu;
  }

  /** Lets a little time pass: more, the longer this wait has lasted. A lane says what it is for. */
  void pause(@Nullable Lane lane) {
    if (!waiting) {
      waiting = true;
      startNanos = System.nanoTime();
      lastNanos = startNanos;
    }
    long waitedNanos = lastNanos - startNanos;
    boolean yields = waitedNanos < YIELD_NANOS && !isHostBusy();
    if (hasOwnCpu && waitedNanos < SPIN_NANOS && lastNanos - handOverNanos > HAND_OVER_NANOS) {
      Thread.onSpinWait();
    } else if (lane != null && sleepsUntilWoken(lane, yields) && lane.requestUnpark()) {
      LockSupport.parkNanos(SLEEP_NANOS);
    } else if (yields) {
      yieldCpu();
      return;
    } else {
      LockSupport.parkNanos(Math.min(1 + waitedNanos / 32, LONGEST_NAP_NANOS));
    }
    countPause();
  }

  /**
   * Called between turns. A worker that never has to wait would otherwise keep a shared CPU for the
   * kernel's whole time slice, and hold up all that depend on a worker queued behind it.
   */
  void shareCpu() {
    if (!hasOwnCpu) {
      long nowNanos = System.nanoTime();
      if (nowNanos - lastNanos > SLICE_NANOS) {
        lastNanos = nowNanos;
        if (!isHostBusy()) {
          yieldCpu();
        }
      }
    }
  }

  private boolean isHostBusy() {
    return lastNanos - busyUntilNanos < 0;
  }

  /** A worker with a CPU of its own naps instead, since a woken thread may land on its waker's. */
  private boolean sleepsUntilWoken(Lane lane, boolean couldYield) {
    return !hasOwnCpu && (!couldYield || lane.distanceAwaited() > FAR);
  }

  @SuppressWarnings("ThreadPriorityCheck") // A yield only saves time; no result relies on it.
  private void yieldCpu() {
    Thread.yield();
    if (countPause() > COSTLY_YIELD_NANOS) {
      busyUntilNanos = lastNanos + BUSY_NANOS;
    }
  }

  private long countPause() {
    long pauseNanos = System.nanoTime() - lastNanos;
    totalNanos += pauseNanos;
    lastNanos += pauseNanos;
    return pauseNanos;
  }

  /** Says that the worker passes to another thread. */
  void noteHandOver() {
    handOverNanos = System.nanoTime();
  }

  /** Ends the current wait, if there is one. */
  void done() {
    waiting = false;
  }

  /** Says that the worker has no more to do, so that the rest of the run counts as waiting. */
  void leave() {
    lastNanos = System.nanoTime();
    left = true;
  }

  /** Returns the time waited until now. Another thread may read a total a little out of date. */
  long totalNanos(long nowNanos) {
    return totalNanos + (left ? Math.max(0, nowNanos - lastNanos) : 0);
  }
}
