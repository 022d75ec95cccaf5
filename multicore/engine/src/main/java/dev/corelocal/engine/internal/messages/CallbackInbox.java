package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.Stamp;
import dev.corelocal.runtime.ownership.spi.Callback;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The callbacks on their way to one core. Any core may {@link #add} one, and only the owner calls
 * the rest.
 */
public final class CallbackInbox {
  /** Its {@code number} counts the arrivals, and so keeps one caller's calls in their order. */
  private record Entry(long dueTime, long stamp, long number, Callback call) {}

  private record Posted(long dueTime, long stamp, Callback call) {}

  private final Queue<Posted> posted = new ConcurrentLinkedQueue<>();
  private final Queue<Entry> collected = new PriorityQueue<>(CallbackInbox::compare);
  private long arrivals;
  private volatile boolean closed;

  /** Adds the call that a core made at a stamp. */
  public void add(long stamp, int latency, Callback call) {
    if (!closed) {
      posted.add(new Posted(Stamp.time(stamp) + latency, stamp, call));
    }
  }

  /** Takes in the calls that have been added by now. */
  public void collect() {
    for (Posted next = posted.poll(); next != null; next = posted.poll()) {
      collected.add(new Entry(next.dueTime(), next.stamp(), arrivals++, next.call()));
    }
  }

  /** Returns when the first collected call is due, or {@link Stamp#NEVER} if there is none. */
  public long firstDueTime() {
    Entry first = collected.peek();
    return first == null ? Stamp.NEVER : first.dueTime();
  }

  /** Takes the first collected call, if it is due by a time. */
  public @Nullable Callback pollDueBy(long time) {
    return !collected.isEmpty() && firstDueTime() <= time ? collected.remove().call() : null;
  }

  /** Says that the owner has ended, so that calls need not pile up. */
  public void close() {
    closed = true;
  }

  private static int compare(Entry first, Entry second) {
    if (first.dueTime() != second.dueTime()) {
      return Long.compare(first.dueTime(), second.dueTime());
    }
    return first.stamp() != second.stamp()
        ? Long.compare(first.stamp(), second.stamp())
        : Long.compare(first.number(), second.number());
  }
}
