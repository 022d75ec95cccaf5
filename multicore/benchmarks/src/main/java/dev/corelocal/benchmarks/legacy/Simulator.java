package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CurrentCore;
import java.util.Locale;

/** The main loop of one core. */
public final class Simulator {
  private Simulator() {}

  /** Takes the number of cycles, and {@code light} or {@code heavy}. */
  public static void main(String[] args) {
    long cycles = Long.parseLong(args[0]);
    Pipeline.reset(CurrentCore.id(), Traffic.valueOf(args[1].toUpperCase(Locale.ROOT)));
    while (Pipeline.cycle < cycles) {
      Pipeline.cycle++;
      Pipeline.step();
    }
    Pipeline.printStatistics();
  }
}
