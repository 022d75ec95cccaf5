package dev.corelocal.engine.internal.ordering;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The least of a few clocks or groups, as it was when a reader last looked. Readers share that
 * work, so the lanes that publish do none. Thread-safe.
 */
final class ClockGroup implements ClockBound {
  /** Unused cells on each side of the bound, which keep its cache line to itself. */
  private static final int PADDING = 16;

  private final ClockBound[] members;
  private final AtomicLongArray bound = new AtomicLongArray(2 * PADDING + 1);

  ClockGroup(List<ClockBound> members) {
    this.members = members.toArray(ClockBound[]::new);
    bound.set(PADDING, -1);
  }

  @Override
  public long clock() {
    return bound.get(PADDING);
  }

  @Override
  public boolean refresh() {
    long least = leastOf(members);
    if (least <= clock()) {
      return false;
    }
    bound.accumulateAndGet(PADDING, least, Math::max);
    return true;
  }

  /** Returns the least of some bounds. It refreshes only those that stand in the way. */
  static long leastOf(ClockBound[] bounds) {
    while (true) {
      long least = Stamp.NEVER;
      ClockBound slowest = null;
      for (ClockBound bound : bounds) {
        long clock = bound.clock();
        if (clock < least) {
          least = clock;
          slowest = bound;
        }
      }
      if (slowest == null || !slowest.refresh()) {
        return least;
      }
    }
  }
}
