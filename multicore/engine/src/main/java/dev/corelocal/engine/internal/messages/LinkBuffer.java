package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.Stamp;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The messages on their way along a link. One sender and one receiver may use it at once, without
 * locks. It is not padded, since most links have both ends on one host CPU.
 */
public final class LinkBuffer<M> {
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

  /** Cells in a cache line. Each end writes a line of its own, which the other seldom needs. */
  private static final int LINE = 8;

  private static final int ADDED = LINE;
  private static final int COMPLETE_BEFORE = ADDED + 1;
  private static final int TAKEN_WHEN_LAST_SEEN = ADDED + 2;
  private static final int TAKEN = TAKEN_WHEN_LAST_SEEN + LINE;

  private static final int FIRST_CAPACITY = 16;

  private final long latency;

  // Two rings, which each hold every message that is not taken, whichever copy the receiver sees.
  private volatile long[] arrivals = new long[FIRST_CAPACITY];
  private volatile Object[] messages = new Object[FIRST_CAPACITY];

  private final long[] cells = new long[TAKEN + LINE];
  private volatile boolean closed;

  public LinkBuffer(long latency) {
    this.latency = latency;
    cells[COMPLETE_BEFORE] = latency;
  }

  // The sender's end.

  public void add(long now, M message) {
    long position = cells[ADDED];
    if (isFull(position)) {
      if (closed) {
        return;
      }
      grow();
    }
    long[] times = arrivals;
    times[(int) position & (times.length - 1)] = Math.min(now, Stamp.LAST_TIME) + latency;
    messages[(int) position & (times.length - 1)] = message;
    CELL.setRelease(cells, ADDED, position + 1);
  }

  private boolean isFull(long added) {
    if (added - cells[TAKEN_WHEN_LAST_SEEN] == arrivals.length) {
      cells[TAKEN_WHEN_LAST_SEEN] = (long) CELL.getAcquire(cells, TAKEN);
    }
    return added - cells[TAKEN_WHEN_LAST_SEEN] == arrivals.length;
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
    CELL.setRelease(cells, COMPLETE_BEFORE, Math.min(time, Stamp.LAST_TIME) + latency);
  }

  // The receiver's end.

  /** Returns a time such that {@link #poll} has every message that arrives earlier. */
  long completeBefore() {
    return (long) CELL.getAcquire(cells, COMPLETE_BEFORE);
  }

  @SuppressWarnings("unchecked") // Only add stores messages.
  public @Nullable M poll(long now) {
    long position = cells[TAKEN];
    if (position == (long) CELL.getAcquire(cells, ADDED)) {
      return null;
    }
    long[] times = arrivals;
    if (times[(int) position & (times.length - 1)] > now) {
      return null;
    }
    Object[] ring = messages;
    M message = (M) ring[(int) position & (ring.length - 1)];
    CELL.setRelease(cells, TAKEN, position + 1);
    return message;
  }

  /** Says that nobody will poll again, so that messages need not pile up. */
  void close() {
    closed = true;
  }
}
