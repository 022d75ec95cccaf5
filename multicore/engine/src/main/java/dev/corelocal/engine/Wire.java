package dev.corelocal.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The messages on their way along a link. One sender and one receiver may use it at once, without
 * locks. It is not padded, since most wires have both ends on one host CPU.
 */
final class Wire<M> {
  private static final VarHandle ADDED = Fields.handle(MethodHandles.lookup(), "added");
  private static final VarHandle TAKEN = Fields.handle(MethodHandles.lookup(), "taken");
  private static final VarHandle COMPLETE_BEFORE =
      Fields.handle(MethodHandles.lookup(), "completeBefore");

  private static final int FIRST_CAPACITY = 8;

  private final long latency;

  // Two rings, which each hold every message that is not taken, whichever copy the receiver sees.
  private volatile long[] arrivals = new long[FIRST_CAPACITY];
  private volatile Object[] messages = new Object[FIRST_CAPACITY];

  // Counts of messages, which wrap around.
  private int added;
  private int taken;

  @SuppressWarnings("unused") // It is read through its handle.
  private long completeBefore;

  private volatile boolean closed;

  Wire(long latency) {
    this.latency = latency;
    this.completeBefore = latency;
  }

  // The sender's end.

  void add(long now, M message) {
    int position = added;
    if (position - (int) TAKEN.getAcquire(this) == arrivals.length) {
      if (closed) {
        return;
      }
      grow();
    }
    long[] times = arrivals;
    times[position & (times.length - 1)] = Math.min(now, Stamp.LAST_TIME) + latency;
    messages[position & (times.length - 1)] = message;
    ADDED.setRelease(this, position + 1);
  }

  /** Two copies of a ring, end to end, keep each position's entry in its place. */
  private void grow() {
    int capacity = arrivals.length;
    long[] moreArrivals = new long[2 * capacity];
    Object[] moreMessages = new Object[2 * capacity];
    for (int start = 0; start < 2 * capacity; start += capacity) {
      System.arraycopy(arrivals, 0, moreArrivals, start, capacity);
      System.arraycopy(messages, 0, moreMessages, start, capacity);
    }
    arrivals = moreArrivals;
    messages = moreMessages;
  }

  /** Promises to send nothing before {@code time}, which may be {@link Stamp#NEVER}. */
  void promise(long time) {
    COMPLETE_BEFORE.setRelease(this, Math.min(time, Stamp.LAST_TIME) + latency);
  }

  // The receiver's end.

  /** Returns a time such that {@link #poll} has every message that arrives earlier. */
  long completeBefore() {
    return (long) COMPLETE_BEFORE.getAcquire(this);
  }

  @SuppressWarnings("unchecked") // Only add stores messages.
  @Nullable M poll(long now) {
    int position = taken;
    if (position == (int) ADDED.getAcquire(this)) {
      return null;
    }
    long[] times = arrivals;
    if (times[position & (times.length - 1)] > now) {
      return null;
    }
    Object[] ring = messages;
    M message = (M) ring[position & (ring.length - 1)];
    TAKEN.setRelease(this, position + 1);
    return message;
  }

  /** Says that nobody will poll again, so that messages need not pile up. */
  void close() {
    closed = true;
  }
}
