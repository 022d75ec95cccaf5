package dev.corelocal.engine.internal.scheduling;

import java.util.concurrent.Semaphore;

/** The signal by which a pinned core's thread gets a worker back. Thread-safe. */
final class Resumption {
  /** Waking a thread that sleeps takes tens of microseconds, and one that yields a few. */
  private static final long YIELD_NANOS = 200_000;

  /** With more threads than this to go round, a yield comes back no sooner than a wake-up. */
  private static final int MOST_YIELDING_THREADS = 16;

  private final Semaphore permit = new Semaphore(0);

  void signal() {
    permit.release();
  }

  /** Waits for the signal, as one of up to {@code threads} that do so. */
  @SuppressWarnings("ThreadPriorityCheck") // A yield only saves time; no result relies on it.
  void await(int threads) {
    long startNanos = System.nanoTime();
    while (threads <= MOST_YIELDING_THREADS && System.nanoTime() - startNanos < YIELD_NANOS) {
      if (permit.tryAcquire()) {
        return;
      }
      Thread.yield();
    }
    permit.acquireUninterruptibly();
  }
}
