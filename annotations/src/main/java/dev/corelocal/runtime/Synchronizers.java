package dev.corelocal.runtime;

import dev.corelocal.runtime.spi.ExecutorLog;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * Tells the engine what the JVM cannot: which core holds a semaphore or a lock that has no owner,
 * and which cores use an executor. Thread-safe.
 */
public final class Synchronizers {
  private Synchronizers() {}

  // What woven code calls.

  /** Follows an attempt to take a permit or a lock. */
  public static void acquired(boolean succeeded, Object synchronizer, String place) {
    ThreadState state = succeeded && hasNoOwner(synchronizer) ? ThreadState.mounted() : null;
    if (state != null) {
      state.permits.add(synchronizer, place);
    }
  }

  /** Follows the release of a permit or a lock. */
  public static void released(Object synchronizer) {
    ThreadState state = hasNoOwner(synchronizer) ? ThreadState.mounted() : null;
    if (state != null) {
      state.permits.remove(synchronizer);
    }
  }

  private static boolean hasNoOwner(Object synchronizer) {
    return synchronizer instanceof Semaphore
        || synchronizer instanceof StampedLock
        || synchronizer instanceof ReentrantReadWriteLock.ReadLock;
  }

  /** Precedes a call that gives an executor or a timer a task, or shuts it down. */
  public static void usingExecutor(@Nullable Object executor, boolean shutsDown) {
    CoreContext context = CoreContext.current();
    if (executor != null && context.coreCount() > 1) {
      ExecutorLog.record(executor, context, shutsDown);
    }
  }

  // What the engine asks, of cores that stand still.

  /** Returns the locks and semaphores that a core may hold, with the places where it took them. */
  public static Map<Object, String> takenBy(CoreContext core) {
    return ThreadState.takenBy(core);
  }

  /** Returns the context that a thread acts for, or last did, if others can tell. */
  public static @Nullable CoreContext contextOf(Thread thread) {
    return thread instanceof ContextThread
        ? ((ContextThread) thread).context
        : ThreadBinding.contextOf(thread);
  }

  /** Returns whether a thread that a core started has used any core-local state. */
  public static boolean hasUsedCoreState(Thread thread) {
    return thread instanceof ContextThread
        ? ((ContextThread) thread).holders.length > 0
        : ThreadBinding.contextOf(thread) != null;
  }
}
