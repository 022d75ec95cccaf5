package dev.corelocal.engine;

import java.util.concurrent.locks.LockSupport;

/**
 * How one lane waits for others: it spins, then yields, then naps, and adds up the time.
 *
 * <p>Waits are mostly shorter than a wake-up by the kernel, so nobody signals. Host time decides
 * only how a lane waits, never what it does next.
 */
final class Backoff extends Padded {
  private static final int SPINS = 400;
  private static final long YIELD_NANOS = 2_000_000;
  private static final long LONGEST_NAP_NANOS = 1_000_000;

  private final int spins;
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
    long waitedNanos = System.nanoTime() - startNanos;
    if (waitedNanos < YIELD_NANOS) {
      Thread.yield();
    } else {
      LockSupport.parkNanos(Math.min(waitedNanos / 32, LONGEST_NAP_NANOS));
    }
  }

  /** Ends the current wait, if there is one. */
  void done() {
    if (pauses != 0) {
      totalNanos += System.nanoTime() - startNanos;
      pauses = 0;
    }
  }

  long totalNanos() {
    return totalNanos;
  }
}
