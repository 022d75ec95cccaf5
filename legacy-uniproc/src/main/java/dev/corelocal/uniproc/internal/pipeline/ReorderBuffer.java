package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;

import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import java.util.Arrays;

/**
 * The instructions in flight, in program order: those in the reorder buffer proper, and behind them
 * those still in the front end, so that dispatch copies nothing.
 *
 * <p>An operation's sequence number is the count of those that commit before it. Each is one
 * instruction, unless a trace's record makes several.
 */
final class ReorderBuffer {
  private final Operation[] ring;
  private final int capacity;
  private final int frontEndCapacity;

  /** The oldest instruction, and so the number committed. */
  long head;

  /** How many of those committed were only parts of a trace's instructions. */
  long committedParts;

  /** The oldest instruction in the front end. */
  long dispatched;

  /** The next instruction to be fetched. */
  long fetched;

  /** The branch after which fetch is on a wrong path, if it is. */
  long mispredicted = Operation.NO_SEQUENCE;

  ReorderBuffer(int capacity, int frontEndCapacity) {
    this.capacity = capacity;
    this.frontEndCapacity = frontEndCapacity;
    // A spare word of slots keeps the oldest and the youngest apart in the issue window's bitmaps.
    int least = capacity + Math.max(frontEndCapacity + 1, Long.SIZE);
    ring = new Operation[2 * Integer.highestOneBit(least - 1)];
    Arrays.setAll(ring, Operation::new);
    for (Operation operation : ring) {
      operation.next = at(operation.slot + 1);
    }
  }

  int slots() {
    return ring.length;
  }

  /** Returns the operation with this sequence number, or in this slot, or that a time names. */
  Operation at(long sequence) {
    return ring[(int) sequence & (ring.length - 1)];
  }

  /**
   * Returns what is known by now of a time that was noted earlier. For an instruction that has
   * committed, the last that did stands in, since one past cycle is as good as another.
   */
  long refresh(long time) {
    return time < NEVER ? time : at(Math.max(time - NEVER, head - 1)).doneTime;
  }

  /** Returns the word of the {@link ReadyQueue}'s bitmaps that has the oldest instruction. */
  int oldestWord() {
    return ((int) head & (ring.length - 1)) >> ReadyQueue.WORD_BITS;
  }

  /** Removes the oldest operation. */
  void noteCommit(Operation oldest) {
    committedParts += oldest.instruction & TraceInstruction.PART;
    head++;
  }

  long committedInstructions() {
    return head - committedParts;
  }

  /** Returns how many operations before one in flight are only parts of instructions. */
  long partsBefore(long sequence) {
    long parts = committedParts;
    for (long older = head; older < sequence; older++) {
      parts += at(older).instruction & TraceInstruction.PART;
    }
    return parts;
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
