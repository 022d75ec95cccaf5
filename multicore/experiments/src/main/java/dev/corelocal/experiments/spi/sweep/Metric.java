package dev.corelocal.experiments.spi.sweep;

import dev.corelocal.experiments.internal.page.Axis;
import java.util.Arrays;
import java.util.List;

/** The figures of a whole mix that the report compares. */
enum Metric {
  WEIGHTED_SPEEDUP_OVER_BASELINE(
      "weightedSpeedupOverBaseline",
      "Weighted speed-up over the baseline",
      "",
      Better.HIGHER,
      "Use it to choose between designs: all are divided by the baseline's solo runs."),
  MIX_SPEEDUP(
      "mixSpeedup",
      "Speed-up",
      "",
      Better.HIGHER,
      "Use it to say how much faster than the baseline a design runs the same mix, by time."),
  WEIGHTED_SPEEDUP(
      "weightedSpeedup",
      "Weighted speed-up",
      "",
      Better.HIGHER,
      "It shows how well programs share a design. It cannot rank designs whose solo runs differ,"
          + " since each is divided by its own."),
  TOTAL_IPC(
      "totalIpc",
      "Total IPC",
      "",
      Better.HIGHER,
      "It favours programs of high IPC, and misleads where clocks differ or change."),
  FAIRNESS(
      "fairness", "Fairness", "", Better.HIGHER, "It is 1 if sharing slows all programs alike."),
  ENERGY(
      "chip.power.measuredJoules",
      "Energy",
      "J",
      Better.LOWER,
      "It covers the measured regions, so use it where designs do the same work."),
  ENERGY_PER_INSTRUCTION(
      "chip.power.joulesPerInstruction",
      "Energy per instruction",
      "J",
      Better.LOWER,
      "Use it where designs run different numbers of instructions."),
  EDP(
      "chip.power.measuredEdp",
      "EDP",
      "J·s",
      Better.LOWER,
      "Use it to weigh energy and time equally, for the same work."),
  ED2P(
      "chip.power.measuredEd2p",
      "ED²P",
      "J·s²",
      Better.LOWER,
      "Use it where voltages differ, since scaling voltage and clock together changes it little."),
  POWER(
      "chip.power.meanWatts",
      "Mean power",
      "W",
      Better.LOWER,
      "It covers the whole run. Use it for a power budget, and energy for efficiency."),
  AREA(
      "chip.power.squareMetres",
      "Area",
      "m²",
      Better.LOWER,
      "It is the cost of larger caches and cores."),
  L3_MPKI(
      "chip.l3Mpki",
      "L3 MPKI",
      "",
      Better.LOWER,
      "It explains a speed-up, and is no proof of one."),
  BANDWIDTH(
      "chip.memory.gigabytesPerSecond",
      "Memory bandwidth",
      "GB/s",
      Better.NEITHER,
      "It rises both with speed and with wasted traffic."),
  ROW_HIT_RATE(
      "chip.memory.rowHitRate",
      "Row-hit rate",
      "",
      Better.HIGHER,
      "It shows how well the accesses suit DRAM's open rows."),
  QUEUEING(
      "chip.memory.queueCyclesPerRead",
      "Queueing of a DRAM read",
      "cycles",
      Better.LOWER,
      "It shows contention for DRAM.");

  /** Which values a designer wants. */
  enum Better {
    HIGHER,
    LOWER,
    NEITHER
  }

  /** Its heading in {@code results.csv} and {@code means.csv}. */
  final String column;

  final String label;
  final String unit;
  final Better better;

  /** Says what to use it for. */
  final String advice;

  Metric(String column, String label, String unit, Better better, String advice) {
    this.column = column;
    this.label = label;
    this.unit = unit;
    this.better = better;
    this.advice = advice;
  }

  /** Returns those that some point has, with the best guide to a choice of design first. */
  static List<Metric> knownIn(List<PointFigures> outcomes) {
    return Arrays.stream(values())
        .filter(metric -> outcomes.stream().anyMatch(it -> !Double.isNaN(metric.of(it))))
        .toList();
  }

  /** Returns NaN for a point that lacks it. */
  double of(PointFigures outcome) {
    return outcome.figure(column);
  }

  Axis axis() {
    return new Axis(label, unit);
  }
}
