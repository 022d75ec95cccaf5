package dev.corelocal.engine.internal.scheduling;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.internal.messages.Exchange;
import dev.corelocal.engine.internal.messages.Mailboxes;
import dev.corelocal.engine.internal.ordering.Padded;
import dev.corelocal.engine.internal.ordering.PeerClocks;
import dev.corelocal.engine.internal.ordering.PublishedClock;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A set of cores that take turns. It belongs to the worker that holds it, and between rounds to the
 * barrier action. A lane never waits: when no core can run it says so, and the worker decides what
 * to do.
 */
abstract class Lane extends Padded {
  final PublishedClock publishedClock;
  final Exchange exchange;

  /** The lane's cores in this round. Only the barrier action changes the list. */
  final List<ScheduledCore> cores = new ArrayList<>();

  /** How many cores have left it to sleep. They come back to it. */
  int sleepers;

  /** The sleepers that the interval actions at this barrier have woken. */
  final List<ScheduledCore> woken = new ArrayList<>();

  private PeerClocks peers = PeerClocks.NONE;
  private @Nullable Worker worker;

  /** Set by the barrier action, and cleared by the worker just before it arrives at the barrier. */
  private volatile boolean open;

  private volatile boolean retired;

  /** The thread that sleeps until the lane is open, if any. */
  private volatile @Nullable Thread sleeper;

  /** The clock that the peers must reach for the lane to get on; {@link Stamp#NEVER} if unknown. */
  long awaitedClock = Stamp.NEVER;

  /** No turn starts at this time or later. */
  long roundEnd;

  /** The least stamp of the lane's cores, as last published. */
  private long clock;

  /** The earliest of the other lanes' clocks when last read. Clocks only advance, so it is safe. */
  long peerClock;

  /** Every core of the chip has reached this stamp, and requests up to it are served. */
  long horizon;

  Lane(PublishedClock publishedClock, Exchange exchange) {
    this.publishedClock = publishedClock;
    this.exchange = exchange;
  }

  /**
   * Returns a core that may run, with its turn granted. If there is none, publishes the lane's
   * clock and returns null.
   */
  abstract @Nullable ScheduledCore pick();

  /** Prepares {@link #pick} for the cores of a new round. */
  abstract void restart();

  // What the running core asks.

  /** Returns a later end for a turn that has come to its end, or 0 if it is over. */
  long extendTurn(ScheduledCore core, boolean isPinned) {
    return 0;
  }

  /** Whether every other core of the chip has reached a stamp, up to the running core's own. */
  boolean hasReached(long stamp, long ownStamp) {
    return stamp <= horizon;
  }

  /** Whether the running core, which waits for its stamp, is sure to have the next turn too. */
  boolean hasNothingToRunBefore(long stamp) {
    return false;
  }

  // What the worker calls.

  final void assignTo(Worker worker) {
    this.worker = worker;
  }

  final Worker worker() {
    return requireNonNull(worker);
  }

  /** Whether the lane is in a round that it has not finished. */
  final boolean isOpen() {
    return open;
  }

  /** Whether the lane will never have a core again. */
  final boolean isRetired() {
    return retired;
  }

  /**
   * Closes the lane, if {@link #pick} found that each core has ended or reached the round's end.
   *
   * @param migratesCores whether the barrier action may give the lane other cores
   * @return whether it did, in which case the caller is to arrive at the barrier
   */
  final boolean tryClose(boolean migratesCores) {
    if (!isPastRound(clock)) {
      return false;
    }
    if (clock == Stamp.NEVER && !migratesCores && sleepers == 0) {
      retire();
    } else if (!catchUp()) {
      awaitedClock = Stamp.lastBefore(roundEnd) + 1;
      return false;
    }
    open = false;
    return true;
  }

  /** Returns how far the slowest peer is from what the lane waits for, in simulated time. */
  final long distanceAwaited() {
    return open ? Stamp.time(awaitedClock) - Stamp.time(Math.max(0, peerClock)) : Stamp.LAST_TIME;
  }

  /**
   * Asks to have the calling thread unparked when the lane may get on. Returns false if nobody
   * would do that, or the time has come.
   */
  final boolean requestUnpark() {
    if (!open) {
      sleeper = Thread.currentThread();
      return !open && !retired;
    }
    PublishedClock slowestPeer = peers.slowest();
    if (slowestPeer == null || awaitedClock == Stamp.NEVER || slowestPeer.clock() >= awaitedClock) {
      return false;
    }
    slowestPeer.unparkAt(awaitedClock);
    return slowestPeer.clock() < awaitedClock;
  }

  // What the barrier action calls.

  /** Lets go of the cores that have ended or fallen asleep. */
  final void dropInactive() {
    for (int i = 0; i < cores.size(); i++) {
      sleepers += cores.get(i).isAsleep() ? 1 : 0;
    }
    cores.removeIf(core -> core.hasEnded() || core.isAsleep());
  }

  /** Takes back the cores that have been woken at this time, and returns their least stamp. */
  final long admitWoken(long time) {
    long earliest = Stamp.NEVER;
    for (ScheduledCore core : woken) {
      core.wakeAt(time);
      earliest = Math.min(earliest, core.stamp());
    }
    sleepers -= woken.size();
    cores.addAll(woken);
    woken.clear();
    return earliest;
  }

  /** Readies the lane for a round among these peers. */
  final void beginRound(long end, PeerClocks peers) {
    this.roundEnd = end;
    this.peers = peers;
    peerClock = peers.isEmpty() ? Stamp.NEVER : -1;
    horizon = -1;
    List<Mailboxes> clients = new ArrayList<>(cores.size());
    for (ScheduledCore core : cores) {
      core.moveTo(this);
      clients.add(core.mailboxes());
    }
    clock = earliestStamp();
    publishedClock.reset(clock);
    exchange.beginRound(clients, peers.all());
    restart();
  }

  /** Lets the lane's worker go on. Every lane must be ready. */
  final void open() {
    open = true;
    wakeSleeper();
  }

  final void retire() {
    retired = true;
    wakeSleeper();
  }

  private void wakeSleeper() {
    Thread thread = sleeper;
    if (thread != null) {
      sleeper = null;
      LockSupport.unpark(thread);
    }
  }

  /**
   * Brings the lane's own responders to the round's end, so that it can take over any core. Returns
   * false if some other lane is not there yet.
   */
  final boolean catchUp() {
    if (!exchange.isReplica()) {
      return true;
    }
    pollPeers();
    advanceHorizon(Stamp.lastBefore(roundEnd));
    return isPastRound(peerClock);
  }

  // What the kinds of lane share.

  /** Returns the least stamp of the lane's cores, or {@link Stamp#NEVER} if all have ended. */
  final long earliestStamp() {
    long earliest = Stamp.NEVER;
    for (int i = 0; i < cores.size(); i++) {
      earliest = Math.min(earliest, cores.get(i).stamp());
    }
    return earliest;
  }

  final boolean isPastRound(long stamp) {
    return stamp > Stamp.lastBefore(roundEnd);
  }

  /** Tells the other lanes that the lane's earliest core has this stamp. */
  final void publish(long stamp) {
    clock = stamp;
    publishedClock.publish(stamp);
  }

  /**
   * Reads the other lanes' published clocks, which costs a cache miss for each that has changed.
   */
  final void pollPeers() {
    peerClock = peers.earliest();
    exchange.readPeerRequests();
  }

  /** Moves the horizon as far as is known to be safe, given the lane's own earliest stamp. */
  final void advanceHorizon(long earliestStamp) {
    long safe = Math.min(earliestStamp, peerClock);
    // A core that stands on the horizon may have sent more since it was last served.
    if (safe > horizon || safe == earliestStamp) {
      horizon = safe;
      exchange.serveUpTo(safe);
    }
  }
}
