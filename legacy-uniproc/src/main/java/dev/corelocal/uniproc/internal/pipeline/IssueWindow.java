package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;
import static dev.corelocal.uniproc.internal.pipeline.Operation.NO_SLOT;
import static dev.corelocal.uniproc.internal.pipeline.Operation.earlier;
import static dev.corelocal.uniproc.internal.pipeline.Operation.later;

/**
 * The dispatched operations that have not executed. Nothing scans it. An operation waits in a list
 * on the youngest of its producers that has not executed, which is most often the last to, and goes
 * to the {@link ReadyQueue} when none is left.
 */
final class IssueWindow {
  final ReadyQueue queue;
  private final ReorderBuffer rob;

  IssueWindow(ReorderBuffer rob, ReadyQueue queue) {
    this.rob = rob;
    this.queue = queue;
  }

  /**
   * Has an operation issue when three times have come. One of them is after this cycle, and the
   * third is 0 if there is none.
   */
  void await(Operation operation, long first, long second, long third) {
    if (third == 0) {
      awaitLatest(operation, first, second, 0);
    } else {
      long earlier = earlier(first, second);
      awaitLatest(operation, later(first, second), later(earlier, third), earlier(earlier, third));
    }
  }

  /** As the other {@code await}, with no third time. */
  void await(Operation operation, long first, long second) {
    awaitLatest(operation, first, second, 0);
  }

  private void awaitLatest(Operation operation, long first, long second, long earliest) {
    long latest = later(first, second);
    if (latest < NEVER) {
      awaitSet(operation, queue.setAt(latest));
    } else {
      operation.readyTime = earlier(first, second);
      operation.thirdTime = earliest;
      link(operation, rob.at(latest));
    }
  }

  private static void link(Operation operation, Operation producer) {
    operation.waitingPlace = ~producer.slot;
    operation.nextWaiter = producer.firstWaiter;
    producer.firstWaiter = operation.slot;
  }

  /** Puts an operation in the queue's set for a cycle or a signal. */
  void awaitSet(Operation operation, int set) {
    operation.waitingPlace = set;
    queue.add(set, operation.slot);
  }

  /** Tells an executed operation's consumers when the result will be there. */
  void complete(Operation operation, long doneCycle) {
    operation.doneTime = doneCycle;
    int slot = operation.firstWaiter;
    while (slot != NO_SLOT) {
      Operation waiter = rob.at(slot);
      slot = waiter.nextWaiter;
      wake(waiter, doneCycle);
    }
  }

  private void wake(Operation waiter, long cycle) {
    if (waiter.readyTime < NEVER) {
      awaitSet(waiter, queue.setAt(later(waiter.readyTime, cycle)));
    } else {
      await(waiter, cycle, rob.refresh(waiter.readyTime), rob.refresh(waiter.thirdTime));
    }
  }

  /** Lets all that wait for a signal issue, from this cycle's issue stage on. */
  void wakeAll(int signalSet, long now) {
    if (queue.mayHaveAny(signalSet)) {
      queue.moveAll(signalSet, queue.setAt(now));
    }
  }

  /** As {@link #wakeAll}, for the oldest alone. */
  void wakeOldest(int signalSet, long now) {
    queue.moveOldest(signalSet, queue.setAt(now), rob.oldestWord());
  }

  /**
   * Removes an operation that has not executed, before this cycle's issue stage. All those from
   * {@code firstSquashed} on go with it, and so their lists are left as they are.
   */
  void squash(Operation operation, long firstSquashed, long now) {
    int place = operation.waitingPlace;
    if (place >= 0) {
      queue.remove(place, operation.slot);
      // It is here if it has been woken, or has had to wait for a unit.
      queue.remove(queue.setAt(now), operation.slot);
    } else if (rob.at(~place).doneTime < NEVER + firstSquashed) {
      unlink(operation, rob.at(~place));
    }
  }

  /** Lists grow at the front and squashes go from young to old, so the search is short. */
  private void unlink(Operation operation, Operation producer) {
    if (producer.firstWaiter == operation.slot) {
      producer.firstWaiter = operation.nextWaiter;
      return;
    }
    Operation previous = rob.at(producer.firstWaiter);
    while (previous.nextWaiter != operation.slot) {
      previous = rob.at(previous.nextWaiter);
    }
    previous.nextWaiter = operation.nextWaiter;
  }
}
