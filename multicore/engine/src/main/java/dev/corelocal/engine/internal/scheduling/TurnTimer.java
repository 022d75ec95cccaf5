package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.ordering.Padded;
import org.jspecify.annotations.Nullable;

/** Estimates the host time that each core takes, by timing a sample of the turns. */
final class TurnTimer extends Padded {
  /** A longer turn was most likely interrupted by the host. */
  private static final long LONGEST_TURN_NANOS = 100_000;

  private final int sampleBits;
  private int random = 1;
  private @Nullable ScheduledCore timed;
  private long startNanos;

  /** Times one turn in 2^{@code sampleBits}, since reading the clock costs as much as a step. */
  TurnTimer(int sampleBits) {
    this.sampleBits = sampleBits;
  }

  void beginTurn(ScheduledCore core) {
    // A fixed stride could fall in step with the number of cores, and time one of them only.
    random = random * 1_664_525 + 1_013_904_223;
    if (random >>> (Integer.SIZE - sampleBits) == 0) {
      timed = core;
      startNanos = System.nanoTime();
    }
  }

  void endTurn() {
    ScheduledCore core = timed;
    if (core != null) {
      core.load += Math.min(System.nanoTime() - startNanos, LONGEST_TURN_NANOS);
      timed = null;
    }
  }
}
