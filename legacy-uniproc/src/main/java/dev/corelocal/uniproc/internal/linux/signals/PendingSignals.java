package dev.corelocal.uniproc.internal.linux.signals;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The signals that wait for one thread, or for any thread of a process. */
public final class PendingSignals implements Stateful {
  /** Stands in for {@code RLIMIT_SIGPENDING}, so that a guest cannot fill the host's memory. */
  private static final int MOST_QUEUED = 1 << 16;

  private final Map<Integer, Queue<QueuedSignal>> queues = new HashMap<>();
  private long set;
  private int count;

  /** Returns the numbers of those that are pending. */
  public long set() {
    return set;
  }

  /**
   * Queues a signal. One that is not a real-time signal or a timer's merges with a pending one of
   * its number.
   */
  public void add(QueuedSignal queued) {
    if (queued instanceof Signal signal) {
      boolean isRealTime = signal.number() >= Signal.FIRST_REAL_TIME;
      boolean isFull = count >= MOST_QUEUED;
      Errno.EAGAIN.throwIf(isFull && isRealTime && signal.code() != Signal.SI_USER);
      if (SignalSet.has(set, signal.number()) && (isFull || !isRealTime)) {
        return;
      }
    }
    append(queued);
  }

  /** Removes the signal that is first in line among some, or returns null if none is pending. */
  @Nullable Signal take(long among) {
    return (set & among) == 0 ? null : remove(SignalSet.first(set & among)).take();
  }

  /** Passes on the oldest signal of a number that is pending. */
  void moveTo(PendingSignals other, int number) {
    other.append(remove(number));
  }

  public void discard(long among) {
    while ((set & among) != 0) {
      take(among);
    }
  }

  private void append(QueuedSignal signal) {
    queues.computeIfAbsent(signal.number(), unused -> new ArrayDeque<>()).add(signal);
    set |= SignalSet.of(signal.number());
    count++;
  }

  private QueuedSignal remove(int number) {
    Queue<QueuedSignal> queue = requireNonNull(queues.get(number));
    if (queue.size() == 1) {
      set &= ~SignalSet.of(number);
    }
    count--;
    return queue.remove();
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeAll(
        new TreeMap<>(queues).values().stream().flatMap(Queue::stream).toList(), out::writeObject);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    in.readEach(() -> append(in.readObject(QueuedSignal.class)));
  }
}
