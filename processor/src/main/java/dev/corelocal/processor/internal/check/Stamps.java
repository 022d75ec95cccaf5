package dev.corelocal.processor.internal.check;

/** When an access happens, packed in a positive {@code long} that sorts by (time, core id). */
final class Stamps {
  /** Earlier than any stamp. */
  static final long NONE = 0;

  private static final int CORE_BITS = 12;
  private static final int TIME_SHIFT = CORE_BITS + 1;
  private static final long LAST_TIME = (Long.MAX_VALUE >> TIME_SHIFT) - 1;

  private Stamps() {}

  static long of(long time, int core, boolean inResource) {
    return (Math.min(time, LAST_TIME) + 1) << TIME_SHIFT | (long) core << 1 | (inResource ? 1 : 0);
  }

  static int core(long stamp) {
    return (int) (stamp >> 1) & ((1 << CORE_BITS) - 1);
  }

  static boolean isInResource(long stamp) {
    return (stamp & 1) != 0;
  }
}
