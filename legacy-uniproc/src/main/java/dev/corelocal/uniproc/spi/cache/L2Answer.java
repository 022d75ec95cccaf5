package dev.corelocal.uniproc.spi.cache;

/**
 * The answer to a read of the L2, packed in a {@code long}: the cycle at which the line arrives,
 * what happened in the L2, and a note that only the L1's {@link MissHandler} reads.
 */
public final class L2Answer {
  private static final long MISSED = 1;
  private static final long PREFETCHED = 2;
  private static final long LATE = 4;

  /** Says that the note's upper eight bits hold a count of prefetches instead. */
  private static final long COUNTS_PREFETCHES = 8;

  private static final int NOTE_SHIFT = 4;
  private static final int PREFETCHES_SHIFT = 10;
  private static final int CYCLE_SHIFT = 18;
  private static final long BELOW_PREFETCHES = (1L << PREFETCHES_SHIFT) - 1;
  private static final long BELOW_CYCLE = (1L << CYCLE_SHIFT) - 1;

  private L2Answer() {}

  /** Packs an answer. */
  public static long of(long arrivalCycle, boolean missed) {
    return arrivalCycle << CYCLE_SHIFT | (missed ? MISSED : 0);
  }

  /** Packs the answer to the first read of a line that a prefetch has brought, or is bringing. */
  public static long ofPrefetched(long arrivalCycle, boolean late) {
    return arrivalCycle << CYCLE_SHIFT | PREFETCHED | (late ? LATE : 0);
  }

  /** Adds how many prefetches the read set off, which is below 256. */
  static long withPrefetches(long answer, int prefetches) {
    return answer | COUNTS_PREFETCHES | (long) prefetches << PREFETCHES_SHIFT;
  }

  /**
   * Adds a note to an answer that has none. It must be below 2^14, and below 2^6 if the answer
   * comes from {@link L2Cache#read}, which needs the other bits.
   */
  public static long withNote(long answer, int note) {
    return answer | (long) note << NOTE_SHIFT;
  }

  /** Returns an answer's note, which is 0 unless one was added. */
  public static int note(long answer) {
    long below = (answer & COUNTS_PREFETCHES) == 0 ? BELOW_CYCLE : BELOW_PREFETCHES;
    return (int) (answer & below) >>> NOTE_SHIFT;
  }

  /** Returns the same answer with another arrival cycle. */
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
    return (answer & COUNTS_PREFETCHES) == 0
        ? 0
        : (int) (answer & BELOW_CYCLE) >>> PREFETCHES_SHIFT;
  }
}
