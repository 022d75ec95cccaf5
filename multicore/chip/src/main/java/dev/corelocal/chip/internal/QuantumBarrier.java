package dev.corelocal.chip.internal;

import dev.corelocal.engine.Core;

/**
 * The schedule of the barriers at which all cores stop: one at each interval, and one at each
 * quantum while some program has threads, a move is under way, or the L3 is inclusive. Only the
 * barrier action changes it, and cores read it in between.
 */
final class QuantumBarrier {
  private static final long NONE = -1;

  private final long quantumCycles;
  private long present = NONE;
  private long next = ChipRunner.INTERVAL_CYCLES;

  QuantumBarrier(long quantumCycles) {
    this.quantumCycles = quantumCycles;
  }

  /** Returns the time of the barrier in progress, or else the calling core's time. */
  long now() {
    return present == NONE ? Core.currentTime() : present;
  }

  long next() {
    return next;
  }

  void begin(long time) {
    present = time;
  }

  /** Ends a barrier, and returns the time of the next. */
  long end(boolean needsQuanta) {
    next = multipleAfterPresent(ChipRunner.INTERVAL_CYCLES);
    if (needsQuanta) {
      next = Math.min(next, multipleAfterPresent(quantumCycles));
    }
    present = NONE;
    return next;
  }

  private long multipleAfterPresent(long period) {
    return present - present % period + period;
  }
}
