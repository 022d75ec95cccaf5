package dev.corelocal.uniproc.pipeline;

import static dev.corelocal.uniproc.pipeline.Operation.NEVER;

import java.util.Arrays;

/**
 * The dispatched operations that have not executed. Nothing scans it: an operation waits in a list
 * on each tag whose time is unknown, and goes to the {@link ReadyQueue} when the last is known.
 *
 * <p>Besides registers, a tag can stand for a signal, such as the arrival of a line, for which a
 * load waits before it is replayed.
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

  private final long[] readyCycles;
  private final int[] firstWaiters;
  private final int[] nextWaiters;

  IssueWindow(int capacity, ReorderBuffer rob, int tags, int longestDelayCycles) {
    this.capacity = capacity;
    this.rob = rob;
    queue = new ReadyQueue(rob.slots(), longestDelayCycles);
    readyCycles = new long[tags];
    firstWaiters = new int[tags];
    nextWaiters = new int[rob.slots() << SOURCE_BITS];
    Arrays.fill(firstWaiters, END);
  }

  int freeEntries() {
    return capacity - size;
  }

  /** Returns when a register's value can be used, or {@link Operation#NEVER} if not yet known. */
  long readyCycle(int tag) {
    return readyCycles[tag];
  }

  /** Takes in a renamed operation, which issues in the next cycle at the earliest. */
  void insert(Operation operation, long now) {
    size++;
    operation.readyCycle = now + 1;
    operation.unknownSources = 0;
    dependOn(operation, 0, operation.source1);
    dependOn(operation, 1, operation.source2);
    if (operation.source3 != Renamer.ZERO) {
      dependOn(operation, 2, operation.source3);
    }
    readyCycles[operation.destination] = NEVER;
    if (operation.unknownSources == 0) {
      queue.schedule(operation.slot, operation.readyCycle);
    }
  }

  private void dependOn(Operation operation, int source, int tag) {
    long cycle = readyCycles[tag];
    if (cycle == NEVER) {
      link(operation, source, tag);
    } else {
      operation.readyCycle = Math.max(operation.readyCycle, cycle);
    }
  }

  private void link(Operation operation, int source, int tag) {
    int link = operation.slot << SOURCE_BITS | source;
    nextWaiters[link] = firstWaiters[tag];
    firstWaiters[tag] = link;
    operation.unknownSources++;
  }

  /** Lets an issued operation go, and tells its consumers when the result will be there. */
  void complete(Operation operation, long doneCycle) {
    size--;
    operation.doneCycle = doneCycle;
    readyCycles[operation.destination] = doneCycle;
    wakeAll(operation.destination, doneCycle);
  }

  /** Has an operation that could not complete issue again at a later cycle. */
  void replayAt(Operation operation, long cycle) {
    operation.readyCycle = cycle;
    queue.schedule(operation.slot, cycle);
  }

  /** Has an operation that could not complete issue again when {@code tag} is woken. */
  void replayOn(Operation operation, int tag) {
    operation.source3 = tag;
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
      unlink(rob.at(oldest), REPLAY, signal);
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
      unlink(operation, 2, operation.source3);
      unlink(operation, 1, operation.source2);
      unlink(operation, 0, operation.source1);
    }
  }

  /** Lists grow at the front and squashes go from young to old, so the search is short. */
  private void unlink(Operation operation, int source, int tag) {
    int wanted = operation.slot << SOURCE_BITS | source;
    int previous = END;
    for (int link = firstWaiters[tag]; link != END; link = nextWaiters[link]) {
      if (link == wanted) {
        if (previous == END) {
          firstWaiters[tag] = nextWaiters[link];
        } else {
          nextWaiters[previous] = nextWaiters[link];
        }
        return;
      }
      previous = link;
    }
  }
}
