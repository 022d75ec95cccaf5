package dev.corelocal.uniproc.spi.cache;

/** Keeps the counts of a core's caches apart by the hardware thread that caused each event. */
public final class PerThreadCounts {
  private final int threads;

  /** The thread that counts are added to and read for. */
  int thread;

  PerThreadCounts(int threads) {
    this.threads = threads;
  }

  Count newCount() {
    return new Count();
  }

  /** One count for each thread. */
  public final class Count {
    private final long[] byThread = new long[threads];

    /** Adds to the selected thread's count. */
    public void add(long amount) {
      byThread[thread] += amount;
    }

    /** Whether the selected thread is the first, which reports what is kept for the whole core. */
    boolean isForFirstThread() {
      return thread == 0;
    }

    /** Returns the selected thread's count. */
    public long get() {
      return byThread[thread];
    }
  }
}
