package dev.corelocal.engine;

import java.util.concurrent.locks.LockSupport;

/**
 * How one lane waits for others: it spins, then yields, then naps, and adds up the time. On a busy
 * host it does not yield, since the kernel gives a CPU back sooner after a nap.
 *
 * <p>Waits are mostly shorter than a wake-up by the kernel, so nobody signals. Host time decides
 * only how a lane waits, never what it does next.
 */
final class Backoff extends Padded {
  private static final int SPINS = 400;
  private static final long YIELD_NANOS = 2_000_000;
  private static final long LONGEST_NAP_NANOS = 1_000_000;

  /** A yield that takes this long has given a whole time slice to some other work on the host. */
  private static final long COSTLY_YIELD_NANOS = 500_000;

  /** How long after such a yield the host counts as busy. */
  private static final long BUSY_NANOS = 50_000_000;

  private final int spins;
  private long busyUntilNanos = System.nanoTime();
  private int pauses;
  private long startNanos;
  private long totalNanos;

  /** Spinning pays only if {@code hasOwnCpu}; otherwise it holds up the lane that is awaited. */
  Backoff(boolean hasOwnCpu) {
    spins = hasOwnCpu ? SPINS : 0;
  }

  /** Lets a little time pass: more, the longer this wait has lasted. */
  @SuppressWarnings("ThreadPriorityCheck") // A yield only saves time; no result relies on it.
  void pause() {
    if (pauses == 0) {
      startNanos = System.nanoTime();
    }
    if (pauses < spins) {
      pauses++;
      Thread.onSpinWait();
      return;
    }
    pauses = spins + 1;
    long nowNanos = System.nanoTime();
    long waitedNanos = nowNanos - startNanos;
    if (waitedNanos < YIELD_NANOS && nowNanos - busyUntilNanos >= 0) {
      Thread.yield();
      if (System.nanoTime() - nowNanos > COSTLY_YIELD_NANOS) {
        busyUntilNanos = nowNanos + BUSY_NANOS;
      }
    } else {
      LockSupport.parkNanos(Math.min(1 + waitedNanos / 32, LONGEST_NAP_NANOS));
    }
  }

  /** Ends the current wait, if there is one. */
  void done() {
    if (pauses != 0) {
      totalNanos += System.nanoTime() - startNanos;
      pauses = 0;
    }
  }

  /** Another thread may read a total that is a little out of date. */
  long totalNanos() {
    return totalNanos;
  }
}
