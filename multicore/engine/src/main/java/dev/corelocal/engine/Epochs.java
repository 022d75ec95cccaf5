package dev.corelocal.engine;

import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.CoreThread;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;

/**
 * Where the lanes meet. The last to arrive runs the interval actions, balances the lanes and starts
 * the next epoch, while the rest wait. Thread-safe.
 *
 * <p>Between interval actions, the length of an epoch follows host time. That is harmless, since a
 * meeting without an action changes nothing that a core can see.
 */
final class Epochs {
  private static final long FIRST_LENGTH = 1024;
  private static final long SHORT_EPOCH_NANOS = 4_000_000;
  private static final long LONG_EPOCH_NANOS = 40_000_000;

  /** Short, since the CPUs of a shared host change speed within tens of milliseconds. */
  private static final long BALANCE_PERIOD_NANOS = 3_000_000;

  private final Layout layout;
  private final List<Interval> intervals;
  private final CoreContext outside = CoreContext.current();
  private final CompletableFuture<Void> end = new CompletableFuture<>();
  private final Phaser phaser;

  // These belong to the thread that holds the meeting.
  private final List<Lane> lanes = new ArrayList<>();
  private long epochEnd;
  private long length = FIRST_LENGTH;
  private long epochStartNanos;
  private long lastBalanceNanos;

  Epochs(Layout layout, List<Interval> intervals) {
    this.layout = layout;
    this.intervals = List.copyOf(intervals);
    this.phaser =
        new Phaser(layout.lanes()) {
          @Override
          protected boolean onAdvance(int phase, int lanesLeft) {
            if (lanesLeft == 0) {
              end.complete(null);
              return true;
            }
            meet();
            return false;
          }
        };
  }

  /** Starts the first epoch, before any lane runs. */
  void begin(List<Lane> all) {
    lanes.addAll(all);
    lastBalanceNanos = System.nanoTime();
    beginEpoch(0);
  }

  boolean isBalanced() {
    return layout.balanced();
  }

  /** Reports a lane at the end of its epoch, and returns the epoch's number. */
  int arrive() {
    return phaser.arrive();
  }

  boolean isStillIn(int epoch) {
    return phaser.getPhase() == epoch;
  }

  /** Reports that a lane has no cores, and will come to no more meetings. */
  void leave() {
    phaser.arriveAndDeregister();
  }

  /** Completes when every lane has left, or fails with what aborted the run. */
  Future<Void> end() {
    return end;
  }

  /** Gives up the run. Each lane stops when it next waits, or at the epoch's end. */
  void abort(Throwable cause) {
    end.completeExceptionally(cause);
  }

  void checkNotAborted() {
    if (end.isCompletedExceptionally()) {
      throw new CancellationException();
    }
  }

  private void meet() {
    long earliest = Stamp.NEVER;
    for (Lane lane : lanes) {
      lane.cores.removeIf(RunningCore::hasEnded);
      earliest = Math.min(earliest, lane.earliestStamp());
    }
    if (earliest == Stamp.NEVER) {
      return;
    }
    runIntervals();
    long now = System.nanoTime();
    boolean idleLane = lanes.stream().anyMatch(lane -> lane.cores.isEmpty());
    if (layout.balanced() && (idleLane || now - lastBalanceNanos > BALANCE_PERIOD_NANOS)) {
      Balancer.balance(lanes.stream().map(lane -> lane.cores).toList());
      lastBalanceNanos = now;
    }
    lanes.removeIf(lane -> lane.cores.isEmpty());
    if (now - epochStartNanos < SHORT_EPOCH_NANOS) {
      length = Math.min(2 * length, Stamp.LAST_TIME);
    } else if (now - epochStartNanos > LONG_EPOCH_NANOS) {
      length = Math.max(length / 2, 1);
    }
    beginEpoch(Stamp.time(earliest));
  }

  private void runIntervals() {
    CoreContext core = CoreContext.current();
    bindThreadTo(outside);
    try {
      intervals.forEach(interval -> interval.runIfDueAt(epochEnd));
    } finally {
      bindThreadTo(core);
    }
  }

  private static void bindThreadTo(CoreContext context) {
    if (Thread.currentThread() instanceof CoreThread thread) {
      thread.bind(context);
    }
  }

  private void beginEpoch(long earliestTime) {
    long next = earliestTime + length;
    for (Interval interval : intervals) {
      next = Math.min(next, interval.nextAfter(epochEnd));
    }
    epochEnd = next;
    for (Lane lane : lanes) {
      lane.beginEpoch(epochEnd, peersOf(lane));
    }
    epochStartNanos = System.nanoTime();
  }

  private Beacon[] peersOf(Lane lane) {
    return lanes.stream()
        .filter(other -> layout.ordered() && other != lane)
        .map(other -> other.beacon)
        .toArray(Beacon[]::new);
  }
}
