package dev.corelocal.uniproc.internal.linux.signals;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;

/** The one signal that a POSIX timer may have queued. Further expirations count as overruns. */
public final class TimerSignal implements QueuedSignal {
  static final String KIND = "timer signal";

  private final int timerId;
  private final int number;
  private final long value;

  /** How often the timer has expired since this was last taken. */
  private long expirations;

  private int lastOverruns;

  public TimerSignal(int timerId, int number, long value) {
    this.timerId = timerId;
    this.number = number;
    this.value = value;
  }

  @Override
  public int number() {
    return number;
  }

  public boolean isQueued() {
    return expirations > 0;
  }

  public void addExpirations(long count) {
    expirations = Math.min(expirations + count, Integer.MAX_VALUE + 1L);
  }

  /** Returns the overruns that it had when it was last taken. */
  public int lastOverruns() {
    return lastOverruns;
  }

  /** Starts the count again, for a timer that is set anew. */
  public void forgetOverruns() {
    expirations = Math.min(expirations, 1);
    lastOverruns = 0;
  }

  @Override
  public Signal take() {
    lastOverruns = (int) (expirations - 1);
    expirations = 0;
    long detail = (long) lastOverruns << 32 | timerId;
    return new Signal(number, 0, Signal.SI_TIMER, detail, value, Signal.describe(number));
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeInt(timerId);
    out.writeInt(number);
    out.writeLong(value);
  }

  static TimerSignal recreate(StateReader in) throws IOException {
    return new TimerSignal(in.readInt(), in.readInt(1, Signal.LAST), in.readLong());
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeLong(expirations);
    out.writeInt(lastOverruns);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    expirations = in.readCount();
    lastOverruns = in.readInt();
  }
}
