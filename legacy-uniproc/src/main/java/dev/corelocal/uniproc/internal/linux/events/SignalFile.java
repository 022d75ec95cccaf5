package dev.corelocal.uniproc.internal.linux.events;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.threads.SignalRouter;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A signalfd, from which a thread reads the signals that are pending for it or its process. */
final class SignalFile extends EventFile implements SignalRouter.Listener {
  static final String KIND = "signalfd";

  private static final int RECORD_BYTES = 128;

  private final ThreadTable threads;
  private final SignalRouter router;
  private long set;

  SignalFile(int flags, ThreadTable threads, SignalRouter router) {
    super(flags);
    this.threads = threads;
    this.router = router;
  }

  void watch(long signals) {
    set = signals;
    router.addListener(this);
    announce(PollEvents.ALL);
  }

  @Override
  public void signalQueued() {
    announce(PollEvents.ALL);
  }

  @Override
  public void read(ByteBuffer buffer) {
    Errno.EINVAL.throwIf(buffer.remaining() < RECORD_BYTES);
    if (readiness() == 0) {
      throw notReady(PollEvents.IN);
    }
    while (buffer.remaining() >= RECORD_BYTES && readiness() != 0) {
      buffer.put(describe(requireNonNull(threads.current().signals().take(set))));
    }
  }

  @Override
  public int readiness() {
    return (threads.current().signals().pendingSet() & set) != 0 ? PollEvents.IN : 0;
  }

  @Override
  protected void close() {
    super.close();
    router.removeListener(this);
  }

  /** Returns a {@code signalfd_siginfo}, which has separate fields for a sender and for a timer. */
  private static ByteBuffer describe(Signal signal) {
    ByteBuffer info = UserMemory.structure(RECORD_BYTES);
    info.putInt(0, signal.number()).putInt(4, signal.error()).putInt(8, signal.code());
    if (signal.code() == Signal.SI_TIMER) {
      info.putInt(24, (int) signal.detail()).putInt(32, (int) (signal.detail() >> 32));
    } else {
      info.putLong(12, signal.detail());
    }
    return info.putInt(44, (int) signal.value()).putLong(48, signal.value());
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    super.save(out);
    out.writeLong(set);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    super.restore(in);
    set = in.readLong();
  }
}
