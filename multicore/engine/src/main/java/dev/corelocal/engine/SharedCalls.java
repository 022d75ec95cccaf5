package dev.corelocal.engine;

import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * One core's calls of shared resources and ports: how deep it is in them, and their count, host
 * time and log. It belongs to that core, which sees to their order.
 */
final class SharedCalls {
  /** Set before the run, if it is to be compared with others. */
  @Nullable AccessLog log;

  /** Takes the gate's place when there is no order. */
  private final @Nullable Semaphore exclusion;

  private final SampledTimer timer = new SampledTimer();
  private int depth;
  private long count;

  SharedCalls(@Nullable Semaphore exclusion) {
    this.exclusion = exclusion;
  }

  boolean areOrdered() {
    return exclusion == null;
  }

  boolean isInResource() {
    return depth > 0;
  }

  /** A core must not wait in there, and a responder must not run beside it. */
  void checkOutsideResource(String action) {
    if (depth > 0) {
      throw new IllegalStateException(
          "a shared resource cannot " + action + "; do that before or after the call");
    }
  }

  void enter(long time, String resource) {
    if (depth == 0) {
      if (exclusion != null) {
        exclusion.acquireUninterruptibly();
      }
      timer.start();
      count++;
      if (log != null) {
        log.entered(time, resource);
      }
    }
    depth++;
  }

  void leave() {
    if (--depth == 0) {
      timer.stop();
      if (exclusion != null) {
        exclusion.release();
      }
    }
  }

  /** Leaves every resource, for a core that ends inside one. */
  void leaveAll() {
    while (depth > 0) {
      leave();
    }
  }

  void noteRequest(long time, long request) {
    count++;
    if (log != null) {
      log.sent(time, request);
    }
  }

  void noteMessage(long time, int receiver) {
    if (log != null) {
      log.sentMessage(time, receiver);
    }
  }

  long count() {
    return count;
  }

  long hostNanos() {
    return timer.totalNanos();
  }
}
