package dev.corelocal.chip.internal;

import dev.corelocal.engine.Core;

/**
 * When all cores meet, and what time it is. They meet at each interval, and at each quantum while
 * some program has threads. It changes only in a meeting, and cores read it between them.
 */
final class Meetings {
  private static final long NONE = -1;

  private final long quantumCycles;
  private long present = NONE;
  private long next = Chip.INTERVAL_CYCLES;

  Meetings(long quantumCycles) {
    this.quantumCycles = quantumCycles;
  }

  /** Returns the time of this meeting, or between meetings that of the calling core. */
  long now() {
    return present == NONE ? Core.currentTime() : present;
  }

  long next() {
    return next;
  }

  void begin(long time) {
    present = time;
  }

  /** Ends a meeting, and returns the time of the next. */
  long end(boolean anyHasThreads) {
    next = multipleAfterPresent(Chip.INTERVAL_CYCLES);
    if (anyHasThreads) {
      next = Math.min(next, multipleAfterPresent(quantumCycles));
    }
    present = NONE;
    return next;
  }

  private long multipleAfterPresent(long period) {
    return present - present % period + period;
  }
}
