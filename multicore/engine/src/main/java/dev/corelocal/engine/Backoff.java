package dev.corelocal.engine;

import java.util.concurrent.locks.LockSupport;

/**
 * How one worker waits for others: it spins, then yields, then naps, and adds up the time. On a
 * busy host it does not yield, since the kernel gives a CPU back sooner after a nap.
 *
 * <p>Waits are mostly shorter than a wake-up by the kernel, so nobody signals. Host time decides
 * only how a worker waits, never what it does next.
 */
final class Backoff extends Padded {
  private static final long SPIN_NANOS = 20_000;
  private static final long YIELD_NANOS = 2_000_000;
  private static final long LONGEST_NAP_NANOS = 1_000_000;

  /** A yield that takes this long has given a whole time slice to some other work on the host. */
  private static final long COSTLY_YIELD_NANOS = 500_000;

  /** How long after such a yield the host counts as busy. */
  private static final long BUSY_NANOS = 50_000_000;

  private final boolean hasOwnCpu;
  private long busyUntilNanos = System.nanoTime();
  private boolean waiting;
  private boolean left;
  private long startNanos;
  private long lastNanos;
  private long totalNanos;

  /** Spinning pays only if {@code hasOwnCpu}; otherwise it holds up the worker that is awaited. */
  Backoff(boolean hasOwnCpu) {
    this.hasOwnCpu = hasOwnCpu;
  }

  /** Lets a little time pass: more, the longer this wait has lasted. */
  @SuppressWarnings("ThreadPriorityCheck") // A yield only saves time; no result relies on it.
  void pause() {
    if (!waiting) {
      waiting = true;
      startNanos = System.nanoTime();
      lastNanos = startNanos;
    }
    long waitedNanos = lastNanos - startNanos;
    boolean yielded = false;
    if (hasOwnCpu && waitedNanos < SPIN_NANOS) {
      Thread.onSpinWait();
    } else if (waitedNanos < YIELD_NANOS && lastNanos - busyUntilNanos >= 0) {
      Thread.yield();
      yielded = true;
    } else {
      LockSupport.parkNanos(Math.min(1 + waitedNanos / 32, LONGEST_NAP_NANOS));
    }
    long nowNanos = System.nanoTime();
    if (yielded && nowNanos - lastNanos > COSTLY_YIELD_NANOS) {
      busyUntilNanos = nowNanos + BUSY_NANOS;
    }
    totalNanos += nowNanos - lastNanos;
    lastNanos = nowNanos;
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
