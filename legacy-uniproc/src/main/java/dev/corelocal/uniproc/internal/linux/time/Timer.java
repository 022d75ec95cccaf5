package dev.corelocal.uniproc.internal.linux.time;

import java.time.Duration;

/** Something that happens when a clock reaches a time, and perhaps at intervals from then on. */
public abstract class Timer {
  final Clock clock;

  /** What its clock shows when it next expires, while it is armed. */
  Duration expiry = Duration.ZERO;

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
}
