package dev.corelocal.engine;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps over its cores, and lets each run ahead until it needs something from the others.
 *
 * <p>A sweep takes the earliest runnable cores a short way, so that the lane's clock keeps moving
 * for its peers. While those wait, the cores that need nothing fill the time.
 */
final class RunAheadLane extends Lane {
  private final LongSupplier sweepLengths;
  private RunningCore[] order = {};
  private int position;
  private long sweepEnd;

  /**
   * Creates a lane that publishes its clock after each sweep, of these lengths in simulated time.
   */
  RunAheadLane(
      Beacon beacon, Exchange exchange, Backoff backoff, Epochs epochs, LongSupplier sweepLengths) {
    super(beacon, exchange, backoff, epochs, new TurnTimer(/* sampleBits= */ 3));
    this.sweepLengths = sweepLengths;
  }

  @Override
  void restart() {
    order = cores.toArray(new RunningCore[0]);
    position = order.length;
  }

  @Override
  @Nullable RunningCore pick() {
    do {
      while (position < order.length) {
        RunningCore core = order[position++];
        if (core.runnableTime(horizon) < sweepEnd) {
          core.grantTurn(sweepEnd);
          return core;
        }
      }
    } while (beginSweep());
    return null;
  }

  /** Waits until some core can run. Returns false if none has more to do in this epoch. */
  private boolean beginSweep() {
    long earliest = earliestStamp();
    if (earliest > Stamp.lastBefore(epochEnd)) {
      return false;
    }
    beacon.publish(earliest);
    advanceHorizon(earliest);
    if (horizon < earliest && needsPeersUpTo(earliest)) {
      pollPeers();
      advanceHorizon(earliest);
    }
    long start = earliestRunnableTime();
    while (start >= epochEnd) {
      pause();
      pollPeers();
      advanceHorizon(earliest);
      start = earliestRunnableTime();
    }
    backoff.done();
    sweepEnd = Math.min(start + sweepLengths.getAsLong(), epochEnd);
    position = 0;
    return true;
  }

  /** Whether newer clocks from the other lanes could bring some core what it waits for. */
  private boolean needsPeersUpTo(long stamp) {
    for (RunningCore core : order) {
      if (core.needsHorizonWithin(horizon, stamp)) {
        return true;
      }
    }
    return false;
  }

  private long earliestRunnableTime() {
    long earliest = Stamp.NEVER;
    for (RunningCore core : order) {
      earliest = Math.min(earliest, core.runnableTime(horizon));
    }
    return earliest;
  }
}
