package dev.corelocal.engine.internal.ordering;

import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * One core's calls of shared resources and ports: how deep it is in them, and their count, host
 * time and log. It belongs to that core, which sees to their order.
 */
public final class SharedCalls {
  private @Nullable AccessLog log;

  /** Takes the gate's place when there is no order. */
  private final @Nullable Semaphore exclusion;

  private final SampledTimer timer = new SampledTimer();
  private int depth;
  private long count;
  private long lastEntryTime;

  public SharedCalls(@Nullable Semaphore exclusion) {
    this.exclusion = exclusion;
  }

  /** Logs every call from now on, for a run that is to be compared with others. */
  public void logTo(AccessLog log) {
    this.log = log;
  }

  public boolean areOrdered() {
    return exclusion == null;
  }

  public boolean isInResource() {
    return depth > 0;
  }

  /** A core must not wait in there, and a responder must not run beside it. */
  public void checkOutsideResource(String action) {
    if (depth > 0) {
      throw new IllegalStateException(
          "a shared resource cannot " + action + "; do that before or after the call");
    }
  }

  public void enter(long time, String resource) {
    if (depth == 0) {
      if (exclusion != null) {
        exclusion.acquireUninterruptibly();
      }
      timer.start();
      lastEntryTime = time;
      count++;
      if (log != null) {
        log.entered(time, resource);
      }
    }
    depth++;
  }

  public void leave() {
    if (--depth == 0) {
      timer.stop();
      if (exclusion != null) {
        exclusion.release();
      }
    }
  }

  /** Leaves every resource, for a core that ends inside one. */
  public void leaveAll() {
    while (depth > 0) {
      leave();
    }
  }

  public void noteRequest(long time, long request) {
    count++;
    if (log != null) {
      log.sent(time, request);
    }
  }

  public void noteMessage(long time, int receiver) {
    if (log != null) {
      log.sentMessage(time, receiver);
    }
  }

  /** Returns when the core last passed the gate, or 0 if it never has. */
  public long lastEntryTime() {
    return lastEntryTime;
  }

  public long count() {
    return count;
  }

  public long hostNanos() {
    return timer.totalNanos();
  }
}
