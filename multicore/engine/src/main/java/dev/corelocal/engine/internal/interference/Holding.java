package dev.corelocal.engine.internal.interference;

import dev.corelocal.engine.internal.scheduling.RunningCore;
import dev.corelocal.runtime.Synchronizers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock.ReadLock;
import java.util.concurrent.locks.ReentrantReadWriteLock.WriteLock;
import java.util.concurrent.locks.StampedLock;

/** A lock or a semaphore that woven code has taken on a core. */
record Holding(RunningCore core, Object synchronizer, String place) {
  static List<Holding> allOf(List<RunningCore> cores) {
    List<Holding> holdings = new ArrayList<>();
    for (RunningCore core : cores) {
      for (Map.Entry<Object, String> taken : Synchronizers.takenBy(core).entrySet()) {
        String place = taken.getValue().replaceFirst(" calls \\w+$", "");
        holdings.add(new Holding(core, taken.getKey(), place));
      }
    }
    return holdings;
  }

  /** Whether this is in a thread's way. */
  boolean blocks(ThreadSample waiter) {
    if (synchronizer instanceof ReadLock) {
      // A read lock does not tell which write lock goes with it.
      return calls(waiter, WriteLock.class) && waiter.info().getLockOwnerId() < 0;
    }
    if (synchronizer instanceof WriteLock) {
      return calls(waiter, WriteLock.class) || calls(waiter, ReadLock.class);
    }
    return isAwaited(synchronizer, waiter);
  }

  /** Whether only this record shows the holder of a lock. Anyone may release a semaphore. */
  boolean isOwnerlessLock() {
    return synchronizer instanceof ReadLock || synchronizer instanceof StampedLock;
  }

  /**
   * Whether a thread waits for an object. The JDK parks it on a private part of that, so where the
   * object cannot be asked, this goes by its class and its state.
   */
  static boolean isAwaited(Object object, ThreadSample waiter) {
    if (object instanceof ReentrantLock lock) {
      return lock.hasQueuedThread(waiter.thread());
    }
    if (object instanceof ReentrantReadWriteLock lock) {
      return lock.hasQueuedThread(waiter.thread());
    }
    return waiter.waitsOn(object) || (mayHaveWaiters(object) && calls(waiter, object.getClass()));
  }

  private static boolean mayHaveWaiters(Object object) {
    return (object instanceof Semaphore semaphore && semaphore.hasQueuedThreads())
        || (object instanceof CountDownLatch latch && latch.getCount() > 0)
        || (object instanceof CyclicBarrier barrier && barrier.getNumberWaiting() > 0)
        || (object instanceof Phaser phaser && phaser.getUnarrivedParties() > 0)
        || (object instanceof Future<?> future && !future.isDone())
        || (object instanceof BlockingQueue<?> queue
            && (queue.isEmpty() || queue.remainingCapacity() == 0))
        || object instanceof Exchanger
        || object instanceof ReadLock
        || object instanceof WriteLock;
  }

  private static boolean calls(ThreadSample waiter, Class<?> type) {
    String callee = waiter.stack().callee().map(StackTraceElement::getClassName).orElse("");
    Class<?> ancestor = type;
    while (ancestor != Object.class && !ancestor.getName().equals(callee)) {
      ancestor = ancestor.getSuperclass();
    }
    return ancestor != Object.class;
  }
}
