package dev.corelocal.runtime;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;

/** Keeps core-local state from the JVM's common pool, whose threads work for every core in turn. */
final class CommonPoolGuard {
  private static volatile boolean coresStarted;

  private CommonPoolGuard() {}

  static void arm() {
    coresStarted = true;
  }

  static boolean isInCommonPool(Thread thread) {
    return thread instanceof ForkJoinWorkerThread
        && ((ForkJoinWorkerThread) thread).getPool() == ForkJoinPool.commonPool();
  }

  static void check(String className) {
    if (coresStarted && isInCommonPool(Thread.currentThread())) {
      throw new IllegalStateException(
          "[CoreLocalCommonPool] The core-local state of "
              + className
              + " is used in the common ForkJoinPool, whose threads belong to no one core."
              + " Use a sequential stream, or an executor that the core creates.");
    }
  }
}
