package dev.corelocal.experiments.spi.output;

import dev.corelocal.engine.RunResult;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The plugins' totals by their full names, for the chip and for each core. */
public record PluginTotals(Map<String, Double> chip, List<Map<String, Double>> cores) {
  /** Returns those that a run has left. */
  public static PluginTotals of(RunResult run) {
    return new PluginTotals(
        run.totals(), IntStream.range(0, run.cores().size()).mapToObj(run::totals).toList());
  }
}
