package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.ordering.NoCoreContext;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * The barrier at the end of each round. The last lane to arrive runs the <em>barrier action</em>
 * while the rest wait: it runs the interval actions, reassigns the cores and starts the next round.
 * Thread-safe.
 *
 * <p>Between interval actions, the length of a round follows host time. That is harmless, since a
 * barrier without an interval action changes nothing that a core can see.
 */
final class RoundBarrier {
  private static final long FIRST_LENGTH = 1024;
  private static final long SHORT_ROUND_NANOS = 10_000_000;
  private static final long LONG_ROUND_NANOS = 40_000_000;

  private final List<IntervalAction> intervals;
  private final NoCoreContext noCore;
  private final BooleanSupplier stopCondition;
  private final CompletableFuture<Void> end = new CompletableFuture<>();
  private final AtomicInteger lanesAwaited = new AtomicInteger();

  // These belong to the thread that runs the barrier action.
  private final CoreAssignment assignment;
  private final long[] dueTimes;
  private long roundEnd;
  private long length = FIRST_LENGTH;
  private long roundStartNanos;
  private long actionNanos;
  private boolean wasStopped;

  RoundBarrier(
      CoreAssignment assignment,
      List<IntervalAction> intervals,
      NoCoreContext noCore,
      BooleanSupplier stopCondition) {
    this.stopCondition = stopCondition;
    this.assignment = assignment;
    this.intervals = intervals;
    this.noCore = noCore;
    dueTimes = intervals.stream().mapToLong(IntervalAction::firstTime).toArray();
  }

  /** Opens the lanes for the first round. */
  void begin() {
    beginRound(0, System.nanoTime());
  }

  boolean migratesCores() {
    return assignment.migratesCores();
  }

  /** Reports a lane at the end of its round. */
  void arrive() {
    if (lanesAwaited.decrementAndGet() == 0) {
      runBarrierAction();
    }
  }

  /** Completes when every core has ended, or fails with what aborted the run. */
  Future<Void> end() {
    return end;
  }

  void whenOver(Runnable action) {
    CompletableFuture<Void> unused = end.whenComplete((nothing, failure) -> action.run());
  }

  boolean isOver() {
    return end.isDone();
  }

  /** Gives up the run. Each worker stops when it next waits, or at the round's end. */
  void abort(Throwable cause) {
    end.completeExceptionally(cause);
  }

  /** Returns the host time that the barrier actions took, once the rounds are over. */
  long actionNanos() {
    return actionNanos;
  }

  /** Whether the rounds, once they are over, ended before the cores did. */
  boolean wasStopped() {
    return wasStopped;
  }

  private void runBarrierAction() {
    long startNanos = System.nanoTime();
    long earliest = assignment.closeRound(roundEnd);
    if (earliest == Stamp.NEVER) {
      end.complete(null);
      return;
    }
    noCore.run(this::runDueActions);
    if (stopCondition.getAsBoolean()) {
      wasStopped = true;
      end.complete(null);
      return;
    }
    earliest = Math.min(earliest, assignment.admitWoken(roundEnd));
    assignment.distribute(Stamp.time(earliest));
    long tookNanos = startNanos - roundStartNanos;
    if (tookNanos < SHORT_ROUND_NANOS) {
      length = Math.min(2 * length, Stamp.LAST_TIME);
    } else if (tookNanos > LONG_ROUND_NANOS) {
      length = Math.max(length / 4, 1);
    }
    beginRound(Stamp.time(earliest), startNanos);
  }

  private void runDueActions() {
    for (int i = 0; i < dueTimes.length; i++) {
      if (dueTimes[i] == roundEnd) {
        dueTimes[i] = intervals.get(i).runAt(roundEnd);
      }
    }
  }

  private void beginRound(long earliestTime, long actionStartNanos) {
    long next = earliestTime + length;
    for (long dueTime : dueTimes) {
      next = Math.min(next, dueTime);
    }
    if (next < earliestTime + length) {
      // An interval has cut the round short. Unchecked, the length would grow out of all use.
      length = Math.min(length, 2 * Math.max(next - earliestTime, FIRST_LENGTH));
    }
    roundEnd = next;
    List<Lane> working = assignment.prepareRound(roundEnd);
    lanesAwaited.set(working.size());
    roundStartNanos = System.nanoTime();
    actionNanos += roundStartNanos - actionStartNanos;
    working.forEach(Lane::open);
  }
}
