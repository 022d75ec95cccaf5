package dev.corelocal.uniproc.internal.light;

import dev.corelocal.CoreClock;

/** Tells the engine the time of the calling core. */
final class Clock {
  @SuppressWarnings("UnusedVariable") // The write is what counts.
  @CoreClock
  private static long cycle;

  private Clock() {}

  /** The core may rest here and have its counters read, so they must be up to date. */
  static void advanceTo(long next) {
    cycle = next;
  }
}
