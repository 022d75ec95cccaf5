package dev.corelocal.experiments.spi.sweep;

import dev.corelocal.experiments.internal.page.Axis;
import java.util.List;

/** The figures of a whole mix that the report compares. */
enum Metric {
  WEIGHTED_SPEEDUP("weightedSpeedup", "Weighted speed-up", ""),
  TOTAL_IPC("totalIpc", "Total IPC", ""),
  FAIRNESS("fairness", "Fairness", ""),
  POWER("chip.power.meanWatts", "Mean power", "W"),
  L3_MPKI("chip.l3Mpki", "L3 MPKI", ""),
  BANDWIDTH("chip.memory.gigabytesPerSecond", "Memory bandwidth", "GB/s"),
  ROW_HIT_RATE("chip.memory.rowHitRate", "Row-hit rate", ""),
  QUEUEING("chip.memory.queueCyclesPerRead", "Queueing of a DRAM read", "cycles");

  private final String column;
  final String label;
  final String unit;

  Metric(String column, String label, String unit) {
    this.column = column;
    this.label = label;
    this.unit = unit;
  }

  /** Returns NaN for a point that lacks it. */
  double of(PointFigures outcome) {
    return outcome.chip().getOrDefault(column, Double.NaN).doubleValue();
  }

  /**
   * Returns the geometric mean. That is NaN if any point lacks the figure, since a mean without it
   * could not be compared with the others.
   */
  double meanOf(List<PointFigures> outcomes) {
    double sum = 0;
    for (PointFigures outcome : outcomes) {
      sum += StrictMath.log(of(outcome));
    }
    return StrictMath.exp(sum / outcomes.size());
  }

  Axis axis() {
    return new Axis(label, unit);
  }
}
