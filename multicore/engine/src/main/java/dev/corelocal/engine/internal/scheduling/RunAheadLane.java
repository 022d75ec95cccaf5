package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.messages.Exchange;
import dev.corelocal.engine.internal.ordering.PublishedClock;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps over its cores, and lets each run ahead until it needs something from the others.
 *
 * <p>A sweep takes the earliest cores a short way, so that the lane's clock keeps moving for its
 * peers. While those cores wait, the ones that need nothing fill the time.
 */
final class RunAheadLane extends Lane {
  private final LongSupplier sweepLengths;
  private final long lead;
  private ScheduledCore[] order = {};
  private int position;
  private long sweepEnd;

  // What the sweep has seen of the cores that it has passed.
  private boolean anyRan;
  private boolean anyAwaitsLink;
  private long earliest;
  private long neededHorizon;
  private long earliestRunnableTime;

  /**
   * Creates a lane that publishes its clock after each sweep.
   *
   * @param sweepLengths how far each sweep goes, in simulated time
   * @param lead how far past the lane's clock a sweep may start, to fill the time
   */
  RunAheadLane(
      PublishedClock publishedClock, Exchange exchange, LongSupplier sweepLengths, long lead) {
    super(publishedClock, exchange);
    this.sweepLengths = sweepLengths;
    this.lead = lead;
  }

  @Override
  void restart() {
    order = cores.toArray(new RunningCore[0]);
    beginSweep(Stamp.time(earliestStamp()));
  }

  @Override
  @Nullable ScheduledCore pick() {
    if (position > 0) {
      note(order[position - 1]);
    }
    do {
      while (position < order.length) {
        ScheduledCore core = order[position++];
        long time = core.runnableTime(horizon);
        if (time < sweepEnd) {
          long linksCompleteBefore = core.links.completeBefore();
          if (time < linksCompleteBefore) {
            core.grantTurn(sweepEnd, Math.min(linksCompleteBefore, roundEnd));
            anyRan = true;
            return core;
          }
          anyAwaitsLink = true;
        } else {
          earliestRunnableTime = Math.min(earliestRunnableTime, time);
        }
        note(core);
      }
    } while (nextSweep());
    return null;
  }

  private void note(ScheduledCore core) {
    earliest = Math.min(earliest, core.stamp());
    neededHorizon = Math.min(neededHorizon, core.neededHorizon());
  }

  /** Exchanges news with the other lanes, and returns whether some core may be able to run. */
  private boolean nextSweep() {
    publish(earliest);
    long start = Stamp.time(earliest);
    if (isPastRound(earliest)) {
      beginSweep(start);
      return false;
    }
    if (neededHorizon <= earliest && peerClock < earliest) {
      pollPeers();
    }
    long horizonBefore = horizon;
    advanceHorizon(earliest);
    boolean mayProgress = anyRan || (neededHorizon > horizonBefore && neededHorizon <= horizon);
    if (!mayProgress && earliestRunnableTime < Math.min(roundEnd, start + lead)) {
      beginSweep(earliestRunnableTime);
      return true;
    }
    awaitedClock = anyAwaitsLink ? Stamp.NEVER : neededHorizon;
    beginSweep(start);
    return mayProgress;
  }

  private void beginSweep(long start) {
    sweepEnd = Math.min(start + sweepLengths.getAsLong(), roundEnd);
    position = 0;
    anyRan = false;
    anyAwaitsLink = false;
    earliest = Stamp.NEVER;
    neededHorizon = Stamp.NEVER;
    earliestRunnableTime = Stamp.NEVER;
  }
}
