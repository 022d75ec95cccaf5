package dev.corelocal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of cores that take turns on one host CPU.
 *
 * <p>One thread at a time drives a lane, by calling {@link #next} and giving that core its turn. A
 * core that must wait in the middle of a turn keeps its thread, and the lane passes to another.
 */
abstract class Lane extends Padded {
  final Beacon beacon;
  final Exchange exchange;

  /** The lane's cores in this epoch. Only the meeting between epochs changes the list. */
  final List<RunningCore> cores = new ArrayList<>();

  final Backoff backoff;
  private final TurnTimer timer;
  private final Epochs epochs;
  private Beacon[] peers = {};

  /** Whether some thread drives the lane, or has yet to notice that it need not. */
  private volatile boolean driven;

  /** No turn starts at this time or later. */
  long epochEnd;

  /** The earliest of the other lanes' clocks when last read. Clocks only advance, so it is safe. */
  long peerClock;

  /** Every core of the chip has reached this stamp, and requests up to it are served. */
  long horizon;

  Lane(Beacon beacon, Exchange exchange, Backoff backoff, Epochs epochs, TurnTimer timer) {
    this.timer = timer;
    this.beacon = beacon;
    this.exchange = exchange;
    this.backoff = backoff;
    this.epochs = epochs;
  }

  /**
   * Ends the current turn, waits until some core may run, and returns it with its turn granted.
   * Returns null when the lane has no more to do.
   */
  final @Nullable RunningCore next() {
    try {
      timer.endTurn();
      RunningCore core = pick();
      while (core == null) {
        if (!finishEpoch()) {
          return null;
        }
        core = pick();
      }
      if (epochs.isBalanced()) {
        timer.beginTurn(core);
      }
      return core;
    } catch (RuntimeException | Error e) {
      // This is no fault of the core whose thread happens to drive the lane.
      epochs.abort(e);
      return null;
    }
  }

  /** As {@link #next}, but returns null when each core has ended or reached the epoch's end. */
  abstract @Nullable RunningCore pick();

  /** Prepares {@link #pick} for the cores of a new epoch. */
  abstract void restart();

  /** Starts an epoch. No lane may be running. */
  final void beginEpoch(long end, Beacon[] peers) {
    this.epochEnd = end;
    this.peers = peers;
    peerClock = peers.length == 0 ? Stamp.NEVER : -1;
    horizon = -1;
    cores.forEach(core -> core.moveTo(this));
    beacon.reset(earliestStamp());
    exchange.beginEpoch(cores, peers);
    restart();
  }

  /** Returns the least stamp of the lane's cores, or {@link Stamp#NEVER} if all have ended. */
  final long earliestStamp() {
    long earliest = Stamp.NEVER;
    for (int i = 0; i < cores.size(); i++) {
      earliest = Math.min(earliest, cores.get(i).stamp());
    }
    return earliest;
  }

  /** Reads the other lanes' beacons, which costs a cache miss for each that has changed. */
  final void pollPeers() {
    long earliest = Stamp.NEVER;
    for (Beacon peer : peers) {
      earliest = Math.min(earliest, peer.clock());
    }
    peerClock = earliest;
    exchange.hearPeers();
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

  /** Waits a little for the other lanes. Throws if the run was abandoned. */
  final void pause() {
    epochs.checkNotAborted();
    backoff.pause();
  }

  /** Meets the other lanes, and returns whether this one has cores in the next epoch. */
  private boolean finishEpoch() {
    long earliest = earliestStamp();
    beacon.publish(earliest);
    if (earliest == Stamp.NEVER && !epochs.isBalanced()) {
      // It will never have a core again, so it need not wait.
      epochs.arrive();
      return false;
    }
    serveRestOfEpoch();
    backoff.done();
    int epoch = epochs.arrive();
    while (epochs.isStillIn(epoch)) {
      pause();
    }
    backoff.done();
    epochs.checkNotAborted();
    if (cores.isEmpty()) {
      driven = false;
      return false;
    }
    return true;
  }

  final boolean isDriven() {
    return driven;
  }

  /** Returns whether the lane had no thread, in which case the caller is to give it one. */
  final boolean takeIfUndriven() {
    boolean undriven = !driven;
    driven = true;
    return undriven;
  }

  /** Brings the lane's responders to the epoch's end, so that it can take over any core. */
  final void serveRestOfEpoch() {
    long last = Stamp.lastBefore(epochEnd);
    while (true) {
      pollPeers();
      advanceHorizon(last);
      if (peerClock > last) {
        return;
      }
      pause();
    }
  }
}
