package dev.corelocal.benchmarks;

import dev.corelocal.chip.Chip;
import dev.corelocal.chip.ChipResult;
import dev.corelocal.cli.input.Configuration;
import dev.corelocal.cli.input.Settings;
import dev.corelocal.cli.output.StatsFile;
import java.util.ArrayList;
import java.util.List;

/** Runs one experiment three times in this JVM, and prints a {@link Trial}. */
public final class ChipTrial {
  private ChipTrial() {}

  /** Takes workloads and {@code KEY=VALUE} settings, in any order. */
  public static void main(String[] args) throws Exception {
    Settings settings = new Settings();
    List<String> workloads = new ArrayList<>();
    for (String word : args) {
      if (word.matches("[\\w.]+=.*")) {
        settings.assign(word);
      } else {
        workloads.add(word);
      }
    }
    settings.setWorkloads(workloads);
    Configuration configuration = Configuration.resolve(settings);
    Chip chip =
        new Chip(configuration.experiment())
            .on(configuration.mode(), Runtime.getRuntime().availableProcessors());
    ChipResult cold = chip.run();
    // The end of one run and the start of the next take new paths, which the JIT compiles anew.
    chip.run();
    ChipResult warm = chip.run();
    String stats = StatsFile.of(configuration.experiment(), warm);
    System.out.println(new Trial(cold.mips(), warm.mips(), stats.hashCode()).toLine());
  }
}
