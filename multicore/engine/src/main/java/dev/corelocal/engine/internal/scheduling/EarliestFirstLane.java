package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.messages.Exchange;
import dev.corelocal.engine.internal.ordering.PublishedClock;
import dev.corelocal.engine.internal.ordering.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The lane for cores that share through the gate alone. It runs its earliest core until that has to
 * wait, or is some slack ahead of the next. While the earliest waits for another lane, the others
 * run ahead, and make way as soon as it can enter the gate.
 *
 * <p>A core that expects callbacks also waits at the end of its lookahead, for a stamp before its
 * own. Several such cores can go on at once.
 */
final class EarliestFirstLane extends Lane {
  /** A switch between threads costs about this many times as much as one between coroutines. */
  private static final int PINNED_SLACK_FACTOR = 64;

  private final ScheduledCore[] coresById;
  private final CoreQueue atGate = new CoreQueue();
  private final CoreQueue atLookahead = new CoreQueue();
  private final CoreQueue ready = new CoreQueue();
  private final Slack slack = new Slack();

  private @Nullable ScheduledCore running;

  /** Whether cores wait for stamps before their own, so that even the least clock is of use. */
  private boolean hasLookahead;

  EarliestFirstLane(PublishedClock publishedClock, Exchange exchange, ScheduledCore[] coresById) {
    super(publishedClock, exchange);
    this.coresById = coresById;
  }

  @Override
  void restart() {
    running = null;
    atGate.reset(cores.size());
    atLookahead.reset(cores.size());
    ready.reset(cores.size());
    for (int place = 0; place < cores.size(); place++) {
      cores.get(place).placeInLane = place;
      enqueue(cores.get(place));
    }
    slack.beginRound(Stamp.time(firstQueued()), cores.size());
  }

  private void enqueue(ScheduledCore core) {
    long stamp = core.stamp();
    CoreQueue waiting = core.awaitedStamp() < stamp ? atLookahead : atGate;
    (core.awaitsHorizon() ? waiting : ready).put(core.placeInLane, stamp);
  }

  private ScheduledCore firstOf(CoreQueue queue) {
    return coresById[Stamp.core(queue.firstStamp())];
  }

  private long firstQueued() {
    return Stamp.earlier(
        Stamp.earlier(atGate.firstStamp(), atLookahead.firstStamp()), ready.firstStamp());
  }

  @Override
  @Nullable ScheduledCore pick() {
    if (running != null) {
      enqueue(running);
      running = null;
    }
    long earliest = firstQueued();
    publishIfOfUse(earliest);
    if (isPastRound(earliest)) {
      return null;
    }
    if (earliest == ready.firstStamp()) {
      return beginTurn(ready);
    }
    boolean isAtGate = earliest == atGate.firstStamp();
    if (isAtGate && havePeersPassed(earliest)) {
      return beginTurn(atGate);
    }
    long lookaheadEnd = firstLookaheadEnd();
    if (lookaheadEnd != Stamp.NEVER && havePeersPassed(lookaheadEnd)) {
      return beginTurn(atLookahead);
    }
    if (canRunAhead()) {
      return beginTurn(ready);
    }
    awaitedClock = Math.min(earliest, lookaheadEnd);
    return null;
  }

  /**
   * Returns the stamp that the first core at its lookahead waits for, if no queued core stands in
   * its way, and otherwise {@link Stamp#NEVER}.
   */
  private long firstLookaheadEnd() {
    if (isPastRound(atLookahead.firstStamp())) {
      return Stamp.NEVER;
    }
    long awaited = firstOf(atLookahead).awaitedStamp();
    return awaited <= firstQueued() ? awaited : Stamp.NEVER;
  }

  /** While the lane is behind all others, its clock lets none of them through the gate. */
  private void publishIfOfUse(long clock) {
    if (clock > peerClock || isPastRound(clock) || hasLookahead) {
      publish(clock);
    }
  }

  private boolean havePeersPassed(long stamp) {
    if (stamp > peerClock) {
      pollPeers();
    }
    return stamp <= peerClock;
  }

  private boolean canRunAhead() {
    return !isPastRound(ready.firstStamp()) && !firstOf(ready).mustStepInOrder;
  }

  private ScheduledCore beginTurn(CoreQueue queue) {
    ScheduledCore core = firstOf(queue);
    queue.remove(core.placeInLane);
    running = core;
    updateHorizon();
    core.grantTurn(nextCheck(core), Stamp.NEVER);
    return core;
  }

  private void updateHorizon() {
    horizon = Math.min(Math.min(firstQueued(), peerClock), Stamp.lastBefore(roundEnd));
  }

  /** Returns when the running core should next publish the lane's clock, and look at the others. */
  private long nextCheck(ScheduledCore core) {
    long now = core.time();
    if (core.mustStepInOrder && cores.size() > 1) {
      return now + 1;
    }
    if (isPastRound(peerClock)) {
      // With no peer to keep informed, the longer a core runs the better it uses the host's cache.
      return roundEnd;
    }
    long next = now + (hasWaiterFirst() ? slack.pollPeriod() : slack.publishPeriod());
    if (core.stamp() < firstQueued()) {
      // A peer may be waiting for just this core to pass it.
      long passed = Stamp.time(Math.max(0, Math.min(peerClock, firstQueued())));
      next = Math.min(next, Math.max(now, passed) + 1);
    }
    return Math.min(roundEnd, next);
  }

  private boolean hasWaiterFirst() {
    return atGate.firstStamp() < ready.firstStamp();
  }

  @Override
  long extendTurn(ScheduledCore core, boolean isPinned) {
    long stamp = core.stamp();
    long earliestOther = firstQueued();
    if (isPastRound(stamp) || (stamp > earliestOther && shouldYield(core, isPinned))) {
      return 0;
    }
    publishIfOfUse(Math.min(stamp, earliestOther));
    if (peerClock < 0) {
      pollPeers();
    }
    return nextCheck(core);
  }

  private boolean shouldYield(ScheduledCore core, boolean isPinned) {
    long limit = core.time() - slack.length() * (isPinned ? PINNED_SLACK_FACTOR : 1);
    if (core.mustStepInOrder || Stamp.time(ready.firstStamp()) < limit) {
      return true;
    }
    if (Stamp.time(atLookahead.firstStamp()) < limit
        && firstLookaheadEnd() != Stamp.NEVER
        && havePeersPassed(firstLookaheadEnd())) {
      return true;
    }
    // Every later access of the chip waits for this one, so it goes first.
    long waiter = atGate.firstStamp();
    return hasWaiterFirst() && (!isPinned || Stamp.time(waiter) < limit) && havePeersPassed(waiter);
  }

  @Override
  boolean hasReached(long stamp, long ownStamp) {
    hasLookahead |= stamp < ownStamp;
    if (stamp > horizon && isEarliest(stamp) && stamp > peerClock) {
      publish(Math.min(ownStamp, firstQueued()));
      pollPeers();
    }
    updateHorizon();
    return stamp <= horizon;
  }

  @Override
  boolean hasNothingToRunBefore(long stamp) {
    return isEarliest(stamp) && !canRunAhead() && atLookahead.firstStamp() == Stamp.NEVER;
  }

  private boolean isEarliest(long stamp) {
    return stamp <= firstQueued() && !isPastRound(stamp);
  }
}
