package dev.corelocal.uniproc.internal.linux.signals;

/** The one signal that a POSIX timer may have queued. Further expirations count as overruns. */
public final class TimerSignal implements QueuedSignal {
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
}
