package dev.corelocal.benchmarks.legacy;

import java.util.Locale;

/** The multicore that the model's owner would write without CoreLocal. */
public final class PlainLoop {
  private PlainLoop() {}

  /** Takes the number of cycles, and then {@code light} or {@code heavy} for each core. */
  public static void main(String[] args) {
    long cycles = Long.parseLong(args[0]);
    Core[] cores = new Core[args.length - 1];
    for (int id = 0; id < cores.length; id++) {
      cores[id] = new Core();
      cores[id].reset(id, Traffic.valueOf(args[id + 1].toUpperCase(Locale.ROOT)));
    }
    for (long cycle = 1; cycle <= cycles; cycle++) {
      for (Core core : cores) {
        core.cycle = cycle;
        core.step();
      }
    }
    for (Core core : cores) {
      core.printStatistics();
    }
  }
}
