package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.messages.CallbackInbox;
import dev.corelocal.engine.internal.ordering.Stamp;
import dev.corelocal.runtime.Continuation;
import dev.corelocal.runtime.Coroutine;
import dev.corelocal.runtime.ownership.spi.Callback;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs the callbacks that other cores post to one core, as its clock reaches them. It belongs to
 * that core.
 *
 * <p>The least latency of the core's objects is its <em>lookahead</em>. At time t, the core has
 * every call that is due once all other cores have passed t - lookahead, and it waits for that.
 */
final class CallbackDelivery {
  private static final int UNLIMITED = Integer.MAX_VALUE;

  final CallbackInbox inbox = new CallbackInbox();

  private final RunningCore core;
  private final Continuation resumeDelivery = this::resumeDelivery;
  private final Continuation resumeCallback = this::resumeCallback;

  private int lookahead = UNLIMITED;

  /** Every call that is due before this time has been collected. */
  private long completeBefore = Stamp.NEVER;

  /** A callback that writes the clock ends before the next one starts. */
  private boolean isInCallback;

  CallbackDelivery(RunningCore core) {
    this.core = core;
  }

  /** Follows the building of an object, and returns whether that brings the next delivery on. */
  boolean expect(int latency) {
    if (isExpected() && latency >= lookahead) {
      return false;
    }
    lookahead = latency;
    completeBefore = 0;
    return true;
  }

  /** Whether the core has built an object that has callbacks. */
  boolean isExpected() {
    return completeBefore != Stamp.NEVER;
  }

  /** Returns the first time at which {@link #deliver} has something to do. */
  long nextTime() {
    return Math.min(completeBefore, inbox.firstDueTime());
  }

  /** Returns the time that the core has waited for all others to reach. */
  long awaitedTime() {
    return isExpected() ? Math.min(core.time() + 1, completeBefore) - lookahead : 0;
  }

  /** Returns what goes on with a delivery that has to wait for the core's next turn. */
  Continuation afterTurn() {
    return resumeDelivery;
  }

  /** Runs the calls that are due. It returns early if the core suspends. */
  void deliver(boolean canSuspend) {
    while (!isInCallback && core.time() >= nextTime()) {
      if (core.time() >= completeBefore && !collect(canSuspend)) {
        return;
      }
      Callback call = inbox.pollDueBy(core.time());
      if (call != null) {
        Coroutine.expect(canSuspend, call.methodId());
        run(call, /* suspended= */ null);
      }
    }
    core.resetAlarm();
  }

  /** Returns false if the core suspends, because others may still post a call that is due. */
  private boolean collect(boolean canSuspend) {
    long needed = Math.max(0, core.time() + 1 - lookahead);
    long reached = core.awaitOthersAt(needed, canSuspend, resumeDelivery);
    if (reached == ScheduledCore.NOTHING) {
      return false;
    }
    completeBefore = Math.max(core.time() + 1, reached + lookahead);
    inbox.collect();
    return true;
  }

  /** Starts a call, or goes on with the one that is suspended. */
  private void run(@Nullable Callback call, @Nullable Coroutine suspended) {
    isInCallback = true;
    try {
      if (call != null) {
        call.run();
      } else if (suspended != null) {
        suspended.pop().resume(suspended);
      }
    } catch (Throwable failure) {
      isInCallback = false;
      hideEngineFrames(failure);
      throw CallbackDelivery.<RuntimeException>unchecked(failure);
    }
    if (Coroutine.isUnwinding()) {
      Coroutine.push(resumeCallback);
    } else {
      isInCallback = false;
    }
  }

  private @Nullable Object resumeCallback(Coroutine coroutine) {
    run(/* call= */ null, coroutine);
    return resumeDelivery(coroutine);
  }

  private @Nullable Object resumeDelivery(Coroutine unused) {
    deliver(/* canSuspend= */ true);
    return null;
  }

  /** They would show whether the host had suspended the core. */
  private static void hideEngineFrames(Throwable failure) {
    failure.setStackTrace(
        Arrays.stream(failure.getStackTrace())
            .filter(
                frame -> !frame.getClassName().matches("dev\\.corelocal\\.(engine|runtime)\\..*"))
            .toArray(StackTraceElement[]::new));
  }

  /** A callback may declare exceptions, which come out of the write to the clock. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> RuntimeException unchecked(Throwable failure) throws T {
    throw (T) failure;
  }
}
