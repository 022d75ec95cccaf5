package dev.corelocal.uniproc.cache;

/** What the L2 says to a read, packed in a {@code long}. */
public final class L2Answer {
  private L2Answer() {}

  /** Packs an answer. */
  public static long of(long arrivalCycle, boolean missed) {
    return arrivalCycle << 1 | (missed ? 1 : 0);
  }

  /** Returns the cycle at which the line reaches the L1. */
  public static long arrivalCycle(long answer) {
    return answer >>> 1;
  }

  /** Whether the line came from memory. */
  public static boolean missed(long answer) {
    return (answer & 1) != 0;
  }
}
