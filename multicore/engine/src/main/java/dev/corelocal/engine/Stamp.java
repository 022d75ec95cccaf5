package dev.corelocal.engine;

/** A (time, core id) pair packed in a {@code long}, so that one comparison orders two events. */
final class Stamp {
  /** Later than every stamp and every time. */
  static final long NEVER = Long.MAX_VALUE;

  private static final int ID_BITS = Integer.numberOfTrailingZeros(Simulation.MAX_CORES);

  /** The last time that has stamps of its own. Later times count as this one. */
  static final long LAST_TIME = (NEVER >>> ID_BITS) - 1;

  private Stamp() {}

  static long of(long time, int core) {
    return Math.min(time, LAST_TIME) << ID_BITS | core;
  }

  /** Returns the greatest stamp whose time is less than {@code time}. */
  static long lastBefore(long time) {
    return time > LAST_TIME ? NEVER - 1 : of(time, 0) - 1;
  }

  static long time(long stamp) {
    return stamp >>> ID_BITS;
  }

  static int core(long stamp) {
    return (int) stamp & (Simulation.MAX_CORES - 1);
  }
}
