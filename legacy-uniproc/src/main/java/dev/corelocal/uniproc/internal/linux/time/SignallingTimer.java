package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.signals.QueuedSignal;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.linux.threads.SignalRouter;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.util.List;

/** A timer that sends a signal. */
abstract class SignallingTimer extends Timer {
  final ThreadTable threads;
  final SignalRouter router;

  /** The place, among the threads that run, of the next to get a signal for processor time. */
  private int turn;

  SignallingTimer(Clock clock, ThreadTable threads, SignalRouter router) {
    super(clock);
    this.threads = threads;
    this.router = router;
  }

  /**
   * Sends a signal to the main thread by choice. One for processor time goes to the running threads
   * in turn, since a profiler wants to see where that time is spent.
   */
  final void sendToProcess(QueuedSignal signal) {
    List<GuestThread> running =
        clock.countsProcessorTime()
            ? threads.all().stream().filter(GuestThread::isRunning).toList()
            : List.of();
    if (running.isEmpty()) {
      router.sendToProcess(signal, threads.main());
    } else {
      turn = (turn + 1) % running.size();
      router.sendToProcess(signal, running.get(turn));
    }
  }

  @Override
  public void save(StateWriter out) throws IOException {
    super.save(out);
    out.writeInt(turn);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    super.restore(in);
    turn = in.readInt(0, Identity.MOST_THREADS);
  }
}
