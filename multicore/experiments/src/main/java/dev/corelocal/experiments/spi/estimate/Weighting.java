package dev.corelocal.experiments.spi.estimate;

import dev.corelocal.chip.results.CoreReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Scales what one program did in several runs to a number of instructions. Each figure is taken per
 * instruction before it is weighted, so it is CPI that is averaged, and never IPC. Immutable.
 */
final class Weighting {
  private final int workload;
  private final List<Measurement> runs;

  /** The runs in which the program was measured. They share the weight of the others. */
  private final List<Measurement> covering;

  private final double coveredWeight;
  private final double instructions;

  /** Weights the runs of a workload, so that they stand for so many instructions. */
  Weighting(List<Measurement> runs, int workload, double instructions) {
    this.workload = workload;
    this.runs = runs;
    this.instructions = instructions;
    covering = runs.stream().filter(run -> run.covers(workload)).toList();
    coveredWeight = covering.stream().mapToDouble(Weighting::weightOf).reduce(0, Double::sum);
  }

  /**
   * Weights the runs of a workload, so that they stand for as many instructions as one measured.
   */
  static Weighting toMeasuredLength(List<Measurement> runs, int workload) {
    Weighting shares = new Weighting(runs, workload, 1);
    double sum = 0;
    for (Measurement run : shares.covering) {
      sum += weightOf(run) / shares.coveredWeight * run.instructionsOf(workload);
    }
    return new Weighting(runs, workload, sum);
  }

  private static double weightOf(Measurement run) {
    return run.pairing().weight();
  }

  private double scaleOf(Measurement run) {
    return weightOf(run) / coveredWeight * instructions / run.instructionsOf(workload);
  }

  /** Returns how many of the runs have measured the program. */
  int coveringRuns() {
    return covering.size();
  }

  /** Returns the figures of one of the program's hardware threads. */
  CoreReport reportOf(ProgramThread thread, String label) {
    WeightedCounts sum = new WeightedCounts();
    for (Measurement run : covering) {
      reportIn(run, thread).ifPresent(report -> sum.add(report, scaleOf(run)));
    }
    return sum.toReport(
        label, runs.stream().flatMap(run -> reportIn(run, thread).stream()).toList());
  }

  /** Returns the counters that belong to no core, over the time that this program takes. */
  Map<String, Long> sharedCounters() {
    WeightedCounts sum = new WeightedCounts();
    for (Measurement run : covering) {
      sum.add(run.result().sharedCounters(), scaleOf(run));
    }
    return sum.rounded();
  }

  private static Optional<CoreReport> reportIn(Measurement run, ProgramThread thread) {
    return run.idOf(thread).stream().mapToObj(run.result().cores()::get).findFirst();
  }

  /** Returns the totals of a core or of the chip, over the time that this program takes. */
  Map<String, Double> totalsOf(Function<Measurement, Map<String, Double>> part) {
    WeightedTotals sum = new WeightedTotals();
    for (Measurement run : covering) {
      double seconds = scaleOf(run) * run.result().cores().get(workload).seconds();
      sum.add(part.apply(run), seconds);
    }
    return sum.toMap();
  }
}
