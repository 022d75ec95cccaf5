package dev.corelocal.engine.internal.interference;

import dev.corelocal.engine.internal.scheduling.WorkerPool;
import java.lang.management.LockInfo;
import java.lang.management.ThreadInfo;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread at one moment.
 *
 * @param blocker what it is parked on
 * @param awaitedClass the class whose initialisation it waits for
 */
record ThreadSample(
    Thread thread,
    ThreadInfo info,
    CallStack stack,
    Activity activity,
    @Nullable Object blocker,
    @Nullable String awaitedClass) {
  private static final String SCHEDULING = WorkerPool.class.getPackageName() + ".";

  /** What has to happen for a thread to get on. */
  enum Activity {
    /** Nothing: it computes, waits for a device, or waits with a time limit. */
    RUNNING,
    /** It keeps looking for a core that may run, so some core's turn has to end. */
    POLLING,
    /** It waits until the engine gives it work, so some core's turn has to end. */
    AWAITING_TURN,
    /** It waits outside the engine, until another thread releases it. */
    BLOCKED
  }

  static ThreadSample of(Thread thread, ThreadInfo info, @Nullable String awaitedClass) {
    CallStack stack = new CallStack(List.of(info.getStackTrace()));
    Activity activity = awaitedClass == null ? activityOf(info, stack) : Activity.BLOCKED;
    return new ThreadSample(
        thread, info, stack, activity, LockSupport.getBlocker(thread), awaitedClass);
  }

  private static Activity activityOf(ThreadInfo info, CallStack stack) {
    String caller = stack.caller().map(StackTraceElement::getClassName).orElse("");
    boolean isInEngine = caller.matches("dev\\.corelocal\\.engine\\.internal\\.(?!program).*");
    if (info.getThreadState() == Thread.State.WAITING) {
      return isInEngine ? Activity.AWAITING_TURN : Activity.BLOCKED;
    }
    if (info.getThreadState() == Thread.State.BLOCKED && info.getLockOwnerId() >= 0) {
      return Activity.BLOCKED;
    }
    boolean polls = isInEngine && stack.frames().stream().anyMatch(ThreadSample::looksForACore);
    return polls && !stack.runs("runBarrierAction") ? Activity.POLLING : Activity.RUNNING;
  }

  private static boolean looksForACore(StackTraceElement frame) {
    return frame.getClassName().startsWith(SCHEDULING) && frame.getMethodName().equals("awaitCore");
  }

  long id() {
    return info.getThreadId();
  }

  /** Returns how often the thread has begun to wait, which tells one wait from the next. */
  long waitCount() {
    return info.getBlockedCount() + info.getWaitedCount();
  }

  /** Whether the thread waits to be notified on a monitor, and not to take it. */
  boolean awaitsNotify() {
    return info.getThreadState() == Thread.State.WAITING
        && blocker == null
        && info.getLockInfo() != null;
  }

  /** Whether the thread waits on this very object. */
  boolean waitsOn(Object object) {
    LockInfo lock = info.getLockInfo();
    return lock != null
        && lock.getClassName().equals(object.getClass().getName())
        && lock.getIdentityHashCode() == System.identityHashCode(object);
  }
}
