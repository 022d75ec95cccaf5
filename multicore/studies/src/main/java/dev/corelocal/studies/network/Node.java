package dev.corelocal.studies.network;

import dev.corelocal.CoreClock;
import dev.corelocal.engine.Stepper;

/** A simple core and its part of the interconnect, as a core of the engine. */
abstract class Node implements Stepper {
  @CoreClock private static long cycle;

  private final long lastCycle;

  Node(long cycles) {
    this.lastCycle = cycles - 1;
  }

  /** Simulates one cycle. */
  abstract void simulate(long now);

  @Override
  public final boolean step() {
    long now = cycle;
    simulate(now);
    advance(now + 1);
    return now < lastCycle;
  }

  private static void advance(long next) {
    cycle = next;
  }
}
