package dev.corelocal.engine;

import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.CoreThread;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Where the lanes meet. The last to arrive runs the interval actions, deals the cores again and
 * starts the next epoch, while the rest wait. Thread-safe.
 *
 * <p>Between interval actions, the length of an epoch follows host time. That is harmless, since a
 * meeting without an action changes nothing that a core can see.
 */
final class Epochs {
  private static final long FIRST_LENGTH = 1024;
  private static final long SHORT_EPOCH_NANOS = 4_000_000;
  private static final long LONG_EPOCH_NANOS = 40_000_000;

  private final Layout layout;
  private final List<Interval> intervals;
  private final CoreContext outside = CoreContext.current();
  private final CompletableFuture<Void> end = new CompletableFuture<>();
  private final AtomicInteger lanesAwaited = new AtomicInteger();
  private volatile int number;

  // These belong to the thread that holds the meeting.
  private final Roster roster;
  private Consumer<Lane> starter = lane -> {};
  private long epochEnd;
  private long length = FIRST_LENGTH;
  private long epochStartNanos;

  Epochs(Layout layout, List<Interval> intervals) {
    this.layout = layout;
    this.intervals = List.copyOf(intervals);
    this.roster = new Roster(layout);
  }

  /** Starts the first epoch. {@code starter} sets a thread to drive a lane that has none. */
  void begin(List<Lane> lanes, Consumer<Lane> starter) {
    this.starter = starter;
    roster.enrol(lanes);
    beginEpoch(0);
  }

  boolean isBalanced() {
    return layout.balanced();
  }

  /** Reports a lane at the end of its epoch, and returns the epoch's number. */
  int arrive() {
    int epoch = number;
    if (lanesAwaited.decrementAndGet() == 0) {
      meet();
    }
    return epoch;
  }

  boolean isStillIn(int epoch) {
    return number == epoch && !end.isDone();
  }

  /** Completes when every core has ended, or fails with what aborted the run. */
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
    long earliest = roster.closeEpoch();
    if (earliest == Stamp.NEVER) {
      end.complete(null);
      return;
    }
    runIntervals();
    roster.deal(Stamp.time(earliest));
    long tookNanos = System.nanoTime() - epochStartNanos;
    if (tookNanos < SHORT_EPOCH_NANOS) {
      length = Math.min(2 * length, Stamp.LAST_TIME);
    } else if (tookNanos > LONG_EPOCH_NANOS) {
      length = Math.max(length / 4, 1);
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

  @SuppressWarnings("NonAtomicVolatileUpdate") // Meetings never overlap.
  private void beginEpoch(long earliestTime) {
    long next = earliestTime + length;
    for (Interval interval : intervals) {
      next = Math.min(next, interval.nextAfter(epochEnd));
    }
    if (next < earliestTime + length) {
      // An interval has cut the epoch short. Unchecked, the length would grow out of all use.
      length = Math.min(length, 2 * Math.max(next - earliestTime, FIRST_LENGTH));
    }
    epochEnd = next;
    List<Lane> working = roster.openEpoch(epochEnd);
    List<Lane> undriven = working.stream().filter(Lane::takeIfUndriven).toList();
    lanesAwaited.set(working.size());
    epochStartNanos = System.nanoTime();
    number++;
    undriven.forEach(starter);
  }
}
