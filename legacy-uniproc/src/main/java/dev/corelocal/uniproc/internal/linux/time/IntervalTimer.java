package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.signals.SignalSet;
import dev.corelocal.uniproc.internal.linux.threads.SignalRouter;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;

/** One of the three timers of {@code setitimer}, which counts no overruns. */
final class IntervalTimer extends SignallingTimer {
  static final String KIND = "interval timer";

  private final int number;

  IntervalTimer(Clock clock, int number, ThreadTable threads, SignalRouter router) {
    super(clock, threads, router);
    this.number = number;
  }

  @Override
  protected void fire(long expirations) {
    sendToProcess(Signal.fromKernel(number));
  }

  @Override
  protected boolean isWatched() {
    return !SignalSet.has(threads.signals().pending().set(), number) && !router.drops(number, null);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    clock.save(out);
    out.writeInt(number);
  }
}
