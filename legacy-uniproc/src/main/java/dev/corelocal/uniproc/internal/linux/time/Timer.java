package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.state.SavedObject;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.time.Duration;

/** Something that happens when a clock reaches a time, and perhaps at intervals from then on. */
public abstract class Timer implements SavedObject {
  final Clock clock;

  /** What its clock shows when it next expires, while it is armed. */
  Duration expiry = Duration.ZERO;

  /** How many cycles its clock had counted when that was worked out. */
  long cyclesWhenSet;

  Duration interval = Duration.ZERO;

  protected Timer(Clock clock) {
    this.clock = clock;
  }

  /** Acts on so many expirations at once. */
  protected abstract void fire(long expirations);

  /**
   * Whether a thread could notice the next expiration at once. If not, as when its signal is still
   * pending, the timer interrupts nobody and is only brought up to date when the kernel next runs.
   * So the shortest interval cannot keep a program from running, or hide a deadlock.
   */
  protected abstract boolean isWatched();

  /** Its expiry is left to the {@link TimerQueue}. */
  @Override
  public void save(StateWriter out) throws IOException {
    out.writeDuration(interval);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    interval = in.readDuration();
    in.check(!interval.isNegative() && interval.toSeconds() <= TimeFormat.MOST_SECONDS, "a timer");
  }
}
