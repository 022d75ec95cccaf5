package dev.corelocal.memory.internal.dram;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A controller's writes. They are held back and drained in batches, since each turn of the data bus
 * costs time. A write keeps its entry, and can answer reads, until its last command.
 */
final class WriteQueue {
  private final int capacity;
  private final int highWatermark;
  private final int lowWatermark;
  private final int burstsPerLine;
  private final ArrayDeque<Request> heldBack = new ArrayDeque<>();
  private final List<List<Request>> byBank;
  private int size;

  WriteQueue(int capacity, int banks, int burstsPerLine) {
    this.capacity = capacity;
    this.burstsPerLine = burstsPerLine;
    // The other half takes the writes that come while a batch drains.
    highWatermark = capacity / 2;
    lowWatermark = capacity / 8;
    byBank = Stream.<List<Request>>generate(ArrayList::new).limit(banks).toList();
  }

  boolean isFull() {
    return size == capacity;
  }

  /** Whether it has the data that a read asks for. */
  boolean holdsLineOf(Request read) {
    return holds(read, 1);
  }

  /** Takes a write, or merges it into one of the same line that has not begun. */
  void add(Request write) {
    if (!holds(write, burstsPerLine)) {
      byBank.get(write.bank.index).add(write);
      heldBack.add(write);
      size++;
    }
  }

  void remove(Request write) {
    byBank.get(write.bank.index).remove(write);
    size--;
  }

  /** Hands over all held writes at the high watermark, or above the low one if nothing waits. */
  void drainIfDue(Scheduler scheduler) {
    int held = heldBack.size();
    if (held >= highWatermark || (held > lowWatermark && scheduler.isEmpty())) {
      while (!heldBack.isEmpty()) {
        scheduler.add(heldBack.remove());
      }
    }
  }

  private boolean holds(Request request, int leastBurstsLeft) {
    List<Request> writes = byBank.get(request.bank.index);
    for (int i = 0; i < writes.size(); i++) {
      Request write = writes.get(i);
      if (write.line == request.line && write.burstsLeft >= leastBurstsLeft) {
        return true;
      }
    }
    return false;
  }
}
