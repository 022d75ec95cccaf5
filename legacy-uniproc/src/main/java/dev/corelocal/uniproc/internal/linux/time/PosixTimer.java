package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.signals.TimerSignal;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.linux.threads.SignalRouter;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A timer of {@code timer_create}. */
final class PosixTimer extends SignallingTimer {
  static final String KIND = "POSIX timer";

  private final @Nullable TimerSignal signal;
  private final @Nullable GuestThread target;

  /**
   * Creates a timer that is not armed.
   *
   * @param signal what it sends, if anything
   * @param target the thread that gets the signal, if that is not for the whole process
   */
  PosixTimer(
      Clock clock,
      @Nullable TimerSignal signal,
      @Nullable GuestThread target,
      ThreadTable threads,
      SignalRouter router) {
    super(clock, threads, router);
    this.signal = signal;
    this.target = target;
  }

  int overruns() {
    return signal == null ? 0 : signal.lastOverruns();
  }

  void forgetOverruns() {
    if (signal != null) {
      signal.forgetOverruns();
    }
  }

  @Override
  protected void fire(long expirations) {
    if (signal == null || router.drops(signal.number(), target)) {
      return;
    }
    boolean wasQueued = signal.isQueued();
    signal.addExpirations(expirations);
    if (wasQueued) {
      return;
    }
    if (target == null) {
      sendToProcess(signal);
    } else {
      router.sendToThread(signal, target);
    }
  }

  @Override
  protected boolean isWatched() {
    return signal != null && !signal.isQueued() && !router.drops(signal.number(), target);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    clock.save(out);
    out.writeObject(signal);
    out.writeObject(target);
  }
}
