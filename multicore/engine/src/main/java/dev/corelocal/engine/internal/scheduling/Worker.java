package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.ordering.Padded;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one host CPU busy, with a lane of its own or with lanes from a queue.
 *
 * <p>One thread at a time works for a worker, by calling {@link #next} and giving that core its
 * turn. A pinned core keeps its thread when it waits, and the worker goes on with another.
 */
final class Worker extends Padded {
  final Backoff backoff;
  private final RoundBarrier barrier;
  private final CarrierThreads carriers;
  private final @Nullable TurnTimer timer;
  private final @Nullable LaneQueue queue;
  private @Nullable Lane lane;

  /** Creates a worker that has either a lane or a queue. A timer tells the balancer the loads. */
  Worker(
      RoundBarrier barrier,
      CarrierThreads carriers,
      Backoff backoff,
      @Nullable TurnTimer timer,
      @Nullable Lane lane,
      @Nullable LaneQueue queue) {
    this.barrier = barrier;
    this.carriers = carriers;
    this.backoff = backoff;
    this.timer = timer;
    this.lane = lane;
    this.queue = queue;
    if (lane != null) {
      lane.assignTo(this);
    }
  }

  /**
   * Ends the current turn, waits until some core may run, and returns it with its turn granted.
   * Returns null when the worker has no more to do.
   */
  @Nullable ScheduledCore next() {
    return next(/* waits= */ true);
  }

  /**
   * Ends the turn of a core that keeps its thread. Returns true if that core has the next turn too,
   * and false if the worker has gone on with another thread.
   */
  boolean moveOnFrom(ScheduledCore stopped) {
    // Once the lane is back in the queue, another worker may need the core's thread at any moment.
    stopped.drivesWorker = queue == null;
    ScheduledCore core = next(/* waits= */ queue == null);
    stopped.drivesWorker = false;
    if (core == null && queue != null) {
      carriers.start(this);
    } else if (core != stopped) {
      backoff.noteHandOver();
      carriers.handOver(core);
    }
    return core == stopped;
  }

  /** Whether the running core can wait for its stamp on this thread, and hold up no other. */
  boolean canWaitInPlace(long stamp) {
    return queue == null && lane != null && lane.hasNothingToRunBefore(stamp);
  }

  private @Nullable ScheduledCore next(boolean waits) {
    try {
      if (timer != null) {
        timer.endTurn();
      }
      ScheduledCore core = pick();
      if (core == null && waits) {
        core = awaitCore();
      } else {
        backoff.shareCpu();
      }
      if (timer != null && core != null) {
        timer.beginTurn(core);
      }
      return core;
    } catch (RuntimeException | Error e) {
      // This is no fault of the core whose thread happens to do the work.
      barrier.abort(e);
      return null;
    }
  }

  private @Nullable ScheduledCore pick() {
    Lane held = lane;
    if (held == null || !held.isOpen()) {
      return null;
    }
    ScheduledCore core = held.pick();
    if (core == null && held.tryClose(barrier.migratesCores())) {
      backoff.done();
      barrier.arrive();
    }
    return core;
  }

  private @Nullable ScheduledCore awaitCore() {
    for (int misses = 1; !barrier.isOver(); misses++) {
      if (queue != null) {
        lane = queue.exchange(lane, this);
        if (lane == null || misses > queue.laneCount()) {
          backoff.pause(null);
        }
      } else if (lane == null || lane.isRetired()) {
        break;
      } else {
        backoff.pause(lane);
      }
      ScheduledCore core = pick();
      if (core != null) {
        backoff.done();
        return core;
      }
    }
    backoff.leave();
    return null;
  }
}
