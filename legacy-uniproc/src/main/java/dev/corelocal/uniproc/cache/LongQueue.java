package dev.corelocal.uniproc.cache;

/** A first-in, first-out queue of a fixed capacity that boxes nothing. */
final class LongQueue {
  private final long[] ring;
  private int head;
  private int tail;

  LongQueue(int capacity) {
    ring = new long[2 * Integer.highestOneBit(capacity)];
  }

  boolean isEmpty() {
    return head == tail;
  }

  void add(long value) {
    ring[tail++ & (ring.length - 1)] = value;
  }

  long first() {
    return ring[head & (ring.length - 1)];
  }

  long removeFirst() {
    return ring[head++ & (ring.length - 1)];
  }
}
