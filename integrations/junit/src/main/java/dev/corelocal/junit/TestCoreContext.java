package dev.corelocal.junit;

import dev.corelocal.runtime.CoreContext;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/** The core-local state of one test. Thread-safe. */
final class TestCoreContext extends CoreContext {
  /** The threads from which an exception reaches JUnit. */
  private final Set<Thread> testThreads = ConcurrentHashMap.newKeySet();

  private volatile @Nullable SystemExitError unseenExit;

  /** Runs a part of the test, on whichever thread JUnit has chosen for it. */
  <T> T run(Invocation<T> part) throws Throwable {
    testThreads.add(Thread.currentThread());
    CoreContext before = switchTo(this);
    try {
      return part.proceed();
    } finally {
      switchTo(before);
    }
  }

  @Override
  public void exit(int status) {
    SystemExitError exit = new SystemExitError(status);
    if (!testThreads.contains(Thread.currentThread())) {
      unseenExit = exit;
    }
    throw exit;
  }

  /** Runs the test's shutdown hooks, and fails it if one of its own threads has called exit. */
  void end() {
    runShutdownHooks();
    SystemExitError exit = unseenExit;
    if (exit != null) {
      throw new AssertionError(
          "a thread that the test started called System.exit(" + exit.status() + ")", exit);
    }
  }
}
