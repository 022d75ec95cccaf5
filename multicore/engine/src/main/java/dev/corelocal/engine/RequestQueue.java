package dev.corelocal.engine;

import java.util.Arrays;

/**
 * Requests waiting for their turn, earliest stamp first, and equal stamps in order of arrival. Not
 * thread-safe.
 *
 * <p>It is a sorted array. Requests arrive nearly in order, so an insertion moves few others.
 */
final class RequestQueue extends Padded {
  private static final int ENTRY_LENGTH = 3;

  private long[] entries = new long[ENTRY_LENGTH * 128];
  private int first;
  private int end;

  void add(long stamp, int route, long request) {
    if (end == entries.length) {
      makeRoom();
    }
    long[] sorted = entries;
    int at = end;
    for (; at > first && sorted[at - ENTRY_LENGTH] > stamp; at -= ENTRY_LENGTH) {
      sorted[at] = sorted[at - ENTRY_LENGTH];
      sorted[at + 1] = sorted[at + 1 - ENTRY_LENGTH];
      sorted[at + 2] = sorted[at + 2 - ENTRY_LENGTH];
    }
    sorted[at] = stamp;
    sorted[at + 1] = route;
    sorted[at + 2] = request;
    end += ENTRY_LENGTH;
  }

  private void makeRoom() {
    int length = end - first;
    if (length > entries.length / 2) {
      entries = Arrays.copyOf(entries, 2 * entries.length);
    }
    System.arraycopy(entries, first, entries, 0, length);
    first = 0;
    end = length;
  }

  /** Returns the first request's stamp, or {@link Stamp#NEVER} if there is none. */
  long firstStamp() {
    return first == end ? Stamp.NEVER : entries[first];
  }

  int firstRoute() {
    return (int) entries[first + 1];
  }

  long firstRequest() {
    return entries[first + 2];
  }

  void removeFirst() {
    first += ENTRY_LENGTH;
  }
}
