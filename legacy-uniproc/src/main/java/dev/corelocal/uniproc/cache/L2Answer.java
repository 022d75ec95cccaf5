package dev.corelocal.uniproc.cache;

/** What the L2 says to a read, packed in a {@code long}: a cycle, above a count and some flags. */
public final class L2Answer {
  private static final long MISSED = 1;
  private static final long PREFETCHED = 2;
  private static final long LATE = 4;

  /** Three more flags fit below the count. */
  private static final int PREFETCHES_SHIFT = 6;

  private static final int CYCLE_SHIFT = 14;
  private static final long BELOW_CYCLE = (1L << CYCLE_SHIFT) - 1;

  private L2Answer() {}

  /** Packs an answer. */
  public static long of(long arrivalCycle, boolean missed) {
    return arrivalCycle << CYCLE_SHIFT | (missed ? MISSED : 0);
  }

  /** Packs the answer to the first read of a line that a prefetch has brought, or is bringing. */
  static long ofPrefetched(long arrivalCycle, boolean late) {
    return arrivalCycle << CYCLE_SHIFT | PREFETCHED | (late ? LATE : 0);
  }

  /** Adds how many prefetches the read set off, which is below 256. */
  static long withPrefetches(long answer, int prefetches) {
    return answer | (long) prefetches << PREFETCHES_SHIFT;
  }

  /** Returns the same answer with its arrival on another clock. */
  public static long arrivingAt(long answer, long arrivalCycle) {
    return arrivalCycle << CYCLE_SHIFT | (answer & BELOW_CYCLE);
  }

  /** Returns the cycle at which the line reaches the L1. */
  public static long arrivalCycle(long answer) {
    return answer >>> CYCLE_SHIFT;
  }

  /** Whether the read itself had to fetch the line from memory. */
  public static boolean missed(long answer) {
    return (answer & MISSED) != 0;
  }

  static boolean usedPrefetch(long answer) {
    return (answer & PREFETCHED) != 0;
  }

  static boolean prefetchWasLate(long answer) {
    return (answer & LATE) != 0;
  }

  static int prefetches(long answer) {
    return (int) (answer & BELOW_CYCLE) >>> PREFETCHES_SHIFT;
  }
}
