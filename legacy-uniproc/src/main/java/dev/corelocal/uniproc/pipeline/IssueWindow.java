package dev.corelocal.uniproc.pipeline;

import static dev.corelocal.uniproc.pipeline.Operation.NEVER;

import java.util.Arrays;

/**
 * The dispatched operations that have not executed. Nothing scans it: an operation waits in a list
 * on each producer that has not issued, and goes to the {@link ReadyQueue} when the last one has.
 *
 * <p>A list is known by a tag. That is a producer's slot, or above those a signal, such as the
 * arrival of a line, for which a load waits before it is replayed.
 */
final class IssueWindow {
  /** A link is a slot and one of its sources. This one ends a list. */
  private static final int END = -1;

  private static final int SOURCE_BITS = 2;

  /** The source under which an operation waits to be replayed. */
  private static final int REPLAY = 2;

  final ReadyQueue queue;
  private final ReorderBuffer rob;
  private final int capacity;
  private int size;

  private final int[] firstWaiters;

  // For each link, the next in its list, and the tag of the list that it was last in.
  private final int[] nextWaiters;
  private final int[] awaitedTags;

  IssueWindow(int capacity, ReorderBuffer rob, int tags, int longestDelayCycles) {
    this.capacity = capacity;
    this.rob = rob;
    queue = new ReadyQueue(rob.slots(), longestDelayCycles);
    firstWaiters = new int[tags];
    nextWaiters = new int[rob.slots() << SOURCE_BITS];
    awaitedTags = new int[nextWaiters.length];
    Arrays.fill(firstWaiters, END);
  }

  int freeEntries() {
    return capacity - size;
  }

  /**
   * Takes in an operation with the sequence numbers of its sources' producers. It issues in the
   * next cycle at the earliest.
   */
  void insert(Operation operation, long first, long second, long third, long now) {
    size++;
    operation.unknownSources = 0;
    long ready = Math.max(dependOn(operation, 0, first), dependOn(operation, 1, second));
    if (third != Operation.NO_SEQUENCE) {
      ready = Math.max(ready, dependOn(operation, 2, third));
    }
    operation.readyCycle = Math.max(ready, now + 1);
    if (operation.unknownSources == 0) {
      queue.schedule(operation.slot, operation.readyCycle);
    }
  }

  /** Returns when a source is ready, or 0 if the operation has to wait to be told. */
  private long dependOn(Operation operation, int source, long sequence) {
    Operation producer = rob.producer(sequence);
    if (producer.doneCycle != NEVER) {
      return producer.doneCycle;
    }
    link(operation, source, producer.slot);
    return 0;
  }

  private void link(Operation operation, int source, int tag) {
    int link = operation.slot << SOURCE_BITS | source;
    nextWaiters[link] = firstWaiters[tag];
    awaitedTags[link] = tag;
    firstWaiters[tag] = link;
    operation.unknownSources++;
  }

  /** Lets an issued operation go, and tells its consumers when the result will be there. */
  void complete(Operation operation, long doneCycle) {
    size--;
    operation.doneCycle = doneCycle;
    wakeAll(operation.slot, doneCycle);
  }

  /** Has an operation that could not complete issue again at a later cycle. */
  void replayAt(Operation operation, long cycle) {
    operation.readyCycle = cycle;
    queue.schedule(operation.slot, cycle);
  }

  /** Has an operation that could not complete issue again when {@code tag} is woken. */
  void replayOn(Operation operation, int tag) {
    link(operation, REPLAY, tag);
  }

  /** Tells all that wait for a tag that it is ready at {@code cycle}. */
  void wakeAll(int tag, long cycle) {
    for (int link = firstWaiters[tag]; link != END; link = nextWaiters[link]) {
      wake(rob.at(link >> SOURCE_BITS), cycle);
    }
    firstWaiters[tag] = END;
  }

  /** Wakes the oldest that waits for a signal, if any does. */
  void wakeOldest(int signal, long cycle) {
    long oldest = NEVER;
    for (int link = firstWaiters[signal]; link != END; link = nextWaiters[link]) {
      oldest = Math.min(oldest, rob.sequenceOf(rob.at(link >> SOURCE_BITS)));
    }
    if (oldest != NEVER) {
      unlink(rob.at(oldest), REPLAY);
      wake(rob.at(oldest), cycle);
    }
  }

  boolean hasWaiters(int signal) {
    return firstWaiters[signal] != END;
  }

  private void wake(Operation operation, long cycle) {
    operation.readyCycle = Math.max(operation.readyCycle, cycle);
    if (--operation.unknownSources == 0) {
      queue.schedule(operation.slot, operation.readyCycle);
    }
  }

  /** Removes a dispatched operation, if it is still here. */
  void squash(Operation operation) {
    if (operation.doneCycle != NEVER) {
      return;
    }
    size--;
    if (operation.unknownSources == 0) {
      queue.cancel(operation.slot, operation.readyCycle);
    } else {
      for (int source = 2; source >= 0 && operation.unknownSources > 0; source--) {
        operation.unknownSources -= unlink(operation, source) ? 1 : 0;
      }
    }
  }

  /**
   * Takes a source out of its list, and returns whether it was in one. Lists grow at the front and
   * squashes go from young to old, so the search is short.
   */
  private boolean unlink(Operation operation, int source) {
    int wanted = operation.slot << SOURCE_BITS | source;
    int tag = awaitedTags[wanted];
    int previous = END;
    for (int link = firstWaiters[tag]; link != END; link = nextWaiters[link]) {
      if (link == wanted) {
        if (previous == END) {
          firstWaiters[tag] = nextWaiters[link];
        } else {
          nextWaiters[previous] = nextWaiters[link];
        }
        return true;
      }
      previous = link;
    }
    return false;
  }
}
