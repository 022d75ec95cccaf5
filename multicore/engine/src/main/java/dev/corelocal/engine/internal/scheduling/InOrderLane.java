package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.messages.Exchange;
import dev.corelocal.engine.internal.ordering.PublishedClock;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Always steps its earliest core. A step that enters a shared resource then has only other lanes to
 * wait for, and can do so where it stands.
 */
final class InOrderLane extends Lane {
  /** The clock is published this seldom, in simulated time, unless the lane is about to wait. */
  private static final long PUBLISH_PERIOD = 8;

  /**
   * A ring of the cores, sorted by stamp from {@link #first} on, except that the first may have
   * advanced. Cores that advance evenly stay sorted by just turning the ring.
   */
  private RunningCore[] ring = {};

  private int first;
  private long nextPublishStamp;

  InOrderLane(PublishedClock publishedClock, Exchange exchange) {
    super(publishedClock, exchange);
  }

  @Override
  void restart() {
    ring = cores.toArray(new RunningCore[0]);
    Arrays.sort(ring, Comparator.comparingLong(RunningCore::stamp));
    first = 0;
    nextPublishStamp = 0;
  }

  @Override
  @Nullable RunningCore pick() {
    RunningCore core = earliestCore();
    long stamp = core.stamp();
    if (isPastRound(stamp)) {
      publish(stamp);
      return null;
    }
    if (core.awaitedStamp() > peerClock) {
      publish(stamp);
      pollPeers();
      if (peerClock < stamp) {
        awaitedClock = stamp;
        return null;
      }
    } else if (stamp >= nextPublishStamp) {
      publish(stamp);
      nextPublishStamp = Stamp.of(Stamp.time(stamp) + PUBLISH_PERIOD, 0);
    }
    horizon = Math.min(stamp, peerClock);
    core.grantTurn(Stamp.time(stamp) + 1, Stamp.NEVER);
    return core;
  }

  /** Moves the core that last ran to its place in the ring, and returns the new first. */
  private RunningCore earliestCore() {
    RunningCore last = ring[first];
    long stamp = last.stamp();
    if (stamp >= ring[before(first)].stamp()) {
      first = after(first);
      return ring[first];
    }
    int at = first;
    for (; ring[after(at)].stamp() < stamp; at = after(at)) {
      ring[at] = ring[after(at)];
    }
    ring[at] = last;
    return ring[first];
  }

  private int before(int position) {
    return (position == 0 ? ring.length : position) - 1;
  }

  private int after(int position) {
    return position + 1 == ring.length ? 0 : position + 1;
  }
}
