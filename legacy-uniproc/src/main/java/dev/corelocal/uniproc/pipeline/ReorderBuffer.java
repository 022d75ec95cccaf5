package dev.corelocal.uniproc.pipeline;

import java.util.Arrays;

/**
 * The instructions in flight, in program order: those in the reorder buffer proper, and behind them
 * those still in the front end, so that dispatch copies nothing.
 *
 * <p>An instruction's sequence number is the count of instructions that commit before it.
 */
final class ReorderBuffer {
  private final Operation[] ring;
  private final int capacity;
  private final int frontEndCapacity;

  /** The oldest instruction, and so the number committed. */
  long head;

  /** The oldest instruction in the front end. */
  long dispatched;

  /** The next instruction to be fetched. */
  long fetched;

  ReorderBuffer(int capacity, int frontEndCapacity) {
    this.capacity = capacity;
    this.frontEndCapacity = frontEndCapacity;
    // A spare word of slots keeps the oldest and the youngest apart in the issue window's bitmaps.
    int least = capacity + Math.max(frontEndCapacity + 1, Long.SIZE);
    ring = new Operation[2 * Integer.highestOneBit(least - 1)];
    Arrays.setAll(ring, Operation::new);
  }

  int slots() {
    return ring.length;
  }

  /** Returns the operation with this sequence number, or in this slot. */
  Operation at(long sequence) {
    return ring[(int) sequence & (ring.length - 1)];
  }

  /** Returns an operation, or for one that has left, the last that did, which is done as well. */
  Operation producer(long sequence) {
    return at(Math.max(sequence, head - 1));
  }

  long sequenceOf(Operation operation) {
    return head + ((operation.slot - head) & (ring.length - 1));
  }

  boolean isEmpty() {
    return head == dispatched;
  }

  int freeEntries() {
    return capacity - (int) (dispatched - head);
  }

  int freeFrontEndEntries() {
    return frontEndCapacity - (int) (fetched - dispatched);
  }
}
