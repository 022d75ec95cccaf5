package dev.corelocal.engine;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Where the lanes meet. The last to arrive runs the interval actions, deals the cores again and
 * starts the next round, while the rest wait. Thread-safe.
 *
 * <p>Between interval actions, the length of a round follows host time. That is harmless, since a
 * meeting without an action changes nothing that a core can see.
 */
final class Rounds {
  private static final long FIRST_LENGTH = 1024;
  private static final long SHORT_ROUND_NANOS = 4_000_000;
  private static final long LONG_ROUND_NANOS = 40_000_000;

  private final List<IntervalAction> intervals;
  private final Outside outside;
  private final BooleanSupplier stopCondition;
  private final CompletableFuture<Void> end = new CompletableFuture<>();
  private final AtomicInteger lanesAwaited = new AtomicInteger();

  // These belong to the thread that holds the meeting.
  private final Roster roster;
  private final long[] dueTimes;
  private long roundEnd;
  private long length = FIRST_LENGTH;
  private long roundStartNanos;
  private long meetingNanos;
  private boolean wereStopped;

  Rounds(
      Roster roster,
      List<IntervalAction> intervals,
      Outside outside,
      BooleanSupplier stopCondition) {
    this.stopCondition = stopCondition;
    this.roster = roster;
    this.intervals = intervals;
    this.outside = outside;
    dueTimes = intervals.stream().mapToLong(IntervalAction::firstTime).toArray();
  }

  /** Opens the lanes for the first round. */
  void begin() {
    beginRound(0, System.nanoTime());
  }

  boolean tradesCores() {
    return roster.tradesCores();
  }

  /** Reports a lane at the end of its round. */
  void arrive() {
    if (lanesAwaited.decrementAndGet() == 0) {
      meet();
    }
  }

  /** Completes when every core has ended, or fails with what aborted the run. */
  Future<Void> end() {
    return end;
  }

  boolean areOver() {
    return end.isDone();
  }

  /** Gives up the run. Each worker stops when it next waits, or at the round's end. */
  void abort(Throwable cause) {
    end.completeExceptionally(cause);
  }

  /** Returns the host time that the meetings took, once the rounds are over. */
  long meetingNanos() {
    return meetingNanos;
  }

  /** Whether the rounds, once they are over, ended before the cores did. */
  boolean wereStopped() {
    return wereStopped;
  }

  private void meet() {
    long startNanos = System.nanoTime();
    long earliest = roster.closeRound(roundEnd);
    if (earliest == Stamp.NEVER) {
      end.complete(null);
      return;
    }
    outside.run(this::runDueActions);
    if (stopCondition.getAsBoolean()) {
      wereStopped = true;
      end.complete(null);
      return;
    }
    earliest = Math.min(earliest, roster.admitWoken(roundEnd));
    roster.deal(Stamp.time(earliest));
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

  private void beginRound(long earliestTime, long meetingStartNanos) {
    long next = earliestTime + length;
    for (long dueTime : dueTimes) {
      next = Math.min(next, dueTime);
    }
    if (next < earliestTime + length) {
      // An interval has cut the round short. Unchecked, the length would grow out of all use.
      length = Math.min(length, 2 * Math.max(next - earliestTime, FIRST_LENGTH));
    }
    roundEnd = next;
    List<Lane> working = roster.prepareRound(roundEnd);
    lanesAwaited.set(working.size());
    roundStartNanos = System.nanoTime();
    meetingNanos += roundStartNanos - meetingStartNanos;
    working.forEach(Lane::open);
  }
}
