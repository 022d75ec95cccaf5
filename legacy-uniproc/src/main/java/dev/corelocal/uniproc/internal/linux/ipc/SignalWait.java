package dev.corelocal.uniproc.internal.linux.ipc;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.linux.threads.Wait;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The wait of {@code sigtimedwait} for a set of signals, or of {@code sigsuspend} for none. A
 * signal with a handler ends either, and neither is ever restarted.
 *
 * @param infoAddress where the signal that came is described, or 0
 */
record SignalWait(
    GuestThread thread, long set, UserMemory memory, long infoAddress, @Nullable Duration deadline)
    implements Wait {
  static final String KIND = "signal wait";

  /** Takes one of the signals and returns its number, or returns 0 if none is pending. */
  int take() {
    Signal signal = thread.signals().take(set);
    if (signal == null) {
      return 0;
    }
    if (infoAddress != 0) {
      memory.write(infoAddress, signal.toInfo());
    }
    return signal.number();
  }

  @Override
  public long timeOut() {
    thread.signals().await(0);
    return Errno.EAGAIN.result();
  }

  @Override
  public long interrupt(Duration left) {
    thread.signals().await(0);
    int number = take();
    return number != 0 ? number : Errno.EINTR.result();
  }

  @Override
  public String describe(String call) {
    return call.equals("rt_sigtimedwait") ? "sigtimedwait" : call;
  }

  @Override
  public Wait until(Duration newDeadline) {
    return new SignalWait(thread, set, memory, infoAddress, newDeadline);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeObject(thread);
    out.writeLong(set);
    out.writeLong(infoAddress);
  }

  static SignalWait recreate(StateReader in, UserMemory memory) throws IOException {
    return new SignalWait(
        in.readObject(GuestThread.class), in.readLong(), memory, in.readLong(), null);
  }
}
