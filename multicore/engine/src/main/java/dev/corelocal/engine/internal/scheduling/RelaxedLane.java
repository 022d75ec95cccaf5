package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.messages.Exchange;
import dev.corelocal.engine.internal.ordering.PublishedClock;
import dev.corelocal.engine.internal.ordering.Stamp;
import org.jspecify.annotations.Nullable;

/** Takes its cores through an epoch one after another, and keeps within reach of its peers. */
final class RelaxedLane extends Lane {
  private final Epochs epochs;
  private int position;
  private long turnEnd;

  RelaxedLane(PublishedClock publishedClock, Exchange exchange, Epochs epochs) {
    super(publishedClock, exchange);
    this.epochs = epochs;
  }

  @Override
  void restart() {
    position = cores.size();
  }

  @Override
  @Nullable ScheduledCore pick() {
    do {
      while (position < cores.size()) {
        ScheduledCore core = cores.get(position++);
        if (core.runnableTime(Stamp.NEVER) < turnEnd) {
          core.grantTurn(turnEnd, Stamp.NEVER);
          return core;
        }
      }
    } while (beginEpoch());
    return null;
  }

  /** Arrives at the phaser, and returns whether the lane may go on. */
  private boolean beginEpoch() {
    long earliest = earliestStamp();
    publish(earliest);
    if (isPastRound(earliest)) {
      return false;
    }
    long awaited = Stamp.of(epochs.leastPeerTimeFor(Stamp.time(earliest)), 0);
    if (peerClock < awaited) {
      pollPeers();
      if (peerClock < awaited) {
        awaitedClock = awaited;
        return false;
      }
    }
    turnEnd = Math.min(epochs.endOf(Stamp.time(earliest)), roundEnd);
    position = 0;
    return true;
  }
}
