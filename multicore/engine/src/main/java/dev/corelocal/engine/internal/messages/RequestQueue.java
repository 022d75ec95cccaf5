package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.Padded;
import dev.corelocal.engine.internal.ordering.PublishedClock;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.Arrays;

/**
 * Requests waiting for their turn, earliest stamp first, and equal stamps in order of arrival. Not
 * thread-safe. It is a binary heap in one array, so that nothing is allocated per request.
 */
final class RequestQueue extends Padded implements PublishedClock.RequestSink {
  /** An entry is a stamp, a ticket and a request. A ticket is an arrival number above a route. */
  private static final int ENTRY_LENGTH = 3;

  private static final int ROUTE_BITS = 20;

  private long[] entries = new long[ENTRY_LENGTH * 128];
  private int size;
  private long arrivals;

  @Override
  public void add(long stamp, int route, long request) {
    if (ENTRY_LENGTH * size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * entries.length);
    }
    int hole = size++;
    // The newcomer follows every entry of its own stamp, so stamps alone decide.
    for (; hole > 0 && stampAt((hole - 1) >> 1) > stamp; hole = (hole - 1) >> 1) {
      move((hole - 1) >> 1, hole);
    }
    entries[ENTRY_LENGTH * hole] = stamp;
    entries[ENTRY_LENGTH * hole + 1] = arrivals++ << ROUTE_BITS | route;
    entries[ENTRY_LENGTH * hole + 2] = request;
  }

  /** Returns the first request's stamp, or {@link Stamp#NEVER} if there is none. */
  long firstStamp() {
    return size == 0 ? Stamp.NEVER : entries[0];
  }

  int firstRoute() {
    return (int) entries[1] & ((1 << ROUTE_BITS) - 1);
  }

  long firstRequest() {
    return entries[2];
  }

  void removeFirst() {
    int last = --size;
    int hole = 0;
    for (int child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && precedes(child + 1, child)) {
        child++;
      }
      if (precedes(last, child)) {
        break;
      }
      move(child, hole);
      hole = child;
    }
    move(last, hole);
  }

  private boolean precedes(int one, int other) {
    if (stampAt(one) != stampAt(other)) {
      return stampAt(one) < stampAt(other);
    }
    // A difference stays right when the arrival numbers wrap around.
    return entries[ENTRY_LENGTH * one + 1] - entries[ENTRY_LENGTH * other + 1] < 0;
  }

  private long stampAt(int position) {
    return entries[ENTRY_LENGTH * position];
  }

  private void move(int from, int to) {
    entries[ENTRY_LENGTH * to] = entries[ENTRY_LENGTH * from];
    entries[ENTRY_LENGTH * to + 1] = entries[ENTRY_LENGTH * from + 1];
    entries[ENTRY_LENGTH * to + 2] = entries[ENTRY_LENGTH * from + 2];
  }
}
