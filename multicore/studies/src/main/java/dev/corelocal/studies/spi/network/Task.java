package dev.corelocal.studies.spi.network;

import dev.corelocal.CoreClock;
import dev.corelocal.engine.spi.BuiltInStepper;

/**
 * A block of simple cores with their part of the interconnect, which the engine sees as one core. A
 * single simple core does too little in a cycle to pay for a turn of its own.
 */
abstract class Task implements BuiltInStepper {
  @CoreClock private static long cycle;

  private final long cycles;
  private final int stepCycles;

  /** Creates a task that runs for {@code cycles}, and hears from no other within a step. */
  Task(long cycles, int stepCycles) {
    this.cycles = cycles;
    this.stepCycles = stepCycles;
  }

  /** Simulates the cycles from {@code start} up to {@code end}, with the clock at the start. */
  abstract void simulate(long start, long end);

  @Override
  public final boolean step() {
    long end = Math.min(cycle + stepCycles, cycles);
    simulate(cycle, end);
    cycle = end;
    return end < cycles;
  }
}
