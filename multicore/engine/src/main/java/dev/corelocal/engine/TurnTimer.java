package dev.corelocal.engine;

import org.jspecify.annotations.Nullable;

/** Estimates the host time that each core of a lane takes, by timing a sample of the turns. */
final class TurnTimer extends Padded {
  /** One turn in 2^this is timed, since reading the clock costs as much as a short turn. */
  private static final int SAMPLE_BITS = 4;

  /** A longer turn was most likely interrupted by the host. */
  private static final long LONGEST_TURN_NANOS = 100_000;

  private int random = 1;
  private @Nullable RunningCore timed;
  private long startNanos;

  void beginTurn(RunningCore core) {
    // A fixed stride could fall in step with the number of cores, and time one of them only.
    random = random * 1_664_525 + 1_013_904_223;
    if (random >>> (Integer.SIZE - SAMPLE_BITS) == 0) {
      timed = core;
      startNanos = System.nanoTime();
    }
  }

  void endTurn() {
    RunningCore core = timed;
    if (core != null) {
      core.load += Math.min(System.nanoTime() - startNanos, LONGEST_TURN_NANOS);
      timed = null;
    }
  }
}
