package dev.corelocal.processor.internal.jdk;

import static dev.corelocal.processor.internal.jdk.MethodPattern.named;

import com.google.common.collect.ImmutableList;
import dev.corelocal.processor.internal.bytecode.MemberRef;

/**
 * The methods by which threads wait for each other, or hand each other work. Unlike {@link
 * JdkMethods}, these have no say in the first pass of weaving.
 */
@SuppressWarnings("ImmutableEnumChecker") // A pattern never changes.
public enum SynchronizerMethods {
  /** Takes a permit, or a lock that may have no owner. One that returns false or 0 has failed. */
  ACQUIRES(
      named("acquire|acquireUninterruptibly|tryAcquire").in("java/util/concurrent/Semaphore"),
      named(
              "readLock|writeLock|readLockInterruptibly|writeLockInterruptibly|tryReadLock|tryWriteLock")
          .in("java/util/concurrent/locks/StampedLock"),
      named("lock|lockInterruptibly|tryLock").in("java/util/concurrent/locks/Lock")),
  RELEASES(
      named("release").in("java/util/concurrent/Semaphore"),
      named("unlock|unlockRead|unlockWrite|tryUnlockRead|tryUnlockWrite")
          .in("java/util/concurrent/locks/StampedLock"),
      named("unlock").in("java/util/concurrent/locks/Lock")),
  /** Gives its receiver a task to run on another thread. */
  SUBMITS(
      named("execute|submit|invoke|invokeAll|invokeAny").in("java/util/concurrent/Executor"),
      named("schedule|scheduleAtFixedRate|scheduleWithFixedDelay")
          .in("java/util/Timer|java/util/concurrent/Executor")),
  /** Gives tasks to the executor that is its last argument. */
  SUBMITS_TO_ARGUMENT(
      named("runAsync|supplyAsync|thenRunAsync|thenApplyAsync|thenAcceptAsync|thenComposeAsync")
          .in("java/util/concurrent/CompletionStage")
          .typed(".*/Executor;\\).*"),
      named("<init>")
          .in("java/util/concurrent/ExecutorCompletionService")
          .typed("\\(Ljava/util/concurrent/Executor;\\)V")),
  SHUTS_DOWN(
      named("shutdown|shutdownNow|close").in("java/util/concurrent/ExecutorService"),
      named("cancel").in("java/util/Timer")),
  /** Waits for another thread, or ends such a wait. Taking a lock is not among these. */
  SIGNALS(
      named("wait|notify|notifyAll").in("java/lang/Object"),
      named("await\\w*|signal(All)?").in("java/util/concurrent/locks/Condition"),
      named(
              "(await|arrive|acquire|tryAcquire|release|drain|complete)\\w*|countDown|exchange"
                  + "|reset|register|bulkRegister")
          .in(
              "java/util/concurrent/(Semaphore|CountDownLatch|CyclicBarrier|Phaser|Exchanger"
                  + "|CompletableFuture)"));

  private final ImmutableList<MethodPattern> patterns;

  SynchronizerMethods(MethodPattern... patterns) {
    this.patterns = ImmutableList.copyOf(patterns);
  }

  /** Returns whether a method is in this set, or overrides or inherits one that is. */
  public boolean includes(MemberRef method, Supertypes hierarchy) {
    for (MethodPattern pattern : patterns) {
      if (pattern.matchesInAnyClass(method)
          && hierarchy.supertypesOf(method.owner()).stream().anyMatch(pattern.owners())) {
        return true;
      }
    }
    return false;
  }
}
