package dev.corelocal.experiments.spi.output;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.results.MixMetrics;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reports a run's cores beside what each did alone. */
public final class MixReport {
  private final List<CoreReport> together;
  private final List<CoreReport> alone;
  private final Optional<MixMetrics> metrics;

  /** Creates the report, which is empty if the programs were not run alone. */
  public MixReport(ChipResult result) {
    this(result.cores(), result.alone());
  }

  /** Creates the report from what each hardware thread did together, and each workload alone. */
  public MixReport(List<CoreReport> together, List<CoreReport> alone) {
    this.together = together;
    this.alone = alone;
    metrics =
        alone.size() == together.size()
            ? MixMetrics.of(ratesOf(together), ratesOf(alone))
            : Optional.empty();
  }

  private static List<Double> ratesOf(List<CoreReport> reports) {
    return reports.stream()
        .map(report -> report.seconds() == 0 ? 0 : report.instructions() / report.seconds())
        .toList();
  }

  /** Adds the comparison to {@code stats.json}. */
  void addTo(Json stats, List<Json> cores) {
    for (int id = 0; id < alone.size(); id++) {
      CoreReport solo = alone.get(id);
      Json core = cores.get(id);
      core.put("solo.instructions", solo.instructions())
          .put("solo.cycles", solo.cycles())
          .put("solo.ipc", solo.ipc())
          .put("solo.seconds", solo.seconds())
          .put("solo.l2.misses", solo.count("l2.misses"));
      if (Summary.hasL3(alone)) {
        core.put("solo.l3.misses", solo.count("l3.misses"));
      }
      new MemoryFigures(List.of(solo)).asMap().forEach((name, it) -> core.put("solo." + name, it));
    }
    metrics.ifPresent(
        metrics -> {
          for (int id = 0; id < alone.size(); id++) {
            cores.get(id).put("slowdown", metrics.slowdowns().get(id));
          }
          stats
              .put("mix.weightedSpeedup", metrics.weightedSpeedup())
              .put("mix.harmonicSpeedup", metrics.harmonicSpeedup())
              .put("mix.antt", metrics.antt())
              .put("mix.fairness", metrics.fairness());
        });
  }

  /** Returns a row for each program, and one for the mix. Without metrics there are none. */
  public List<Table> tables() {
    return metrics.map(metrics -> List.of(programs(metrics), whole(metrics))).orElse(List.of());
  }

  private Table programs(MixMetrics metrics) {
    Table table =
        new Table()
            .column("core", "%d")
            .column("workload", "%s")
            .column("IPC alone", "%.3f")
            .column("IPC in the mix", "%.3f")
            .column("slowdown", "%.3f");
    for (int id = 0; id < alone.size(); id++) {
      table.row(
          id,
          together.get(id).workload(),
          alone.get(id).ipc(),
          together.get(id).ipc(),
          metrics.slowdowns().get(id));
    }
    return table;
  }

  private static Table whole(MixMetrics metrics) {
    Table table =
        new Table()
            .column("weighted speed-up", "%.3f")
            .column("harmonic speed-up", "%.3f")
            .column("ANTT", "%.3f")
            .column("fairness", "%.3f");
    table.row(
        metrics.weightedSpeedup(), metrics.harmonicSpeedup(), metrics.antt(), metrics.fairness());
    return table;
  }

  /** Returns a line for each program that failed when alone. */
  public List<String> problems() {
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < alone.size(); id++) {
      CoreReport core = alone.get(id);
      if (!core.succeeded()) {
        String cause = core.fault().orElse("exit status " + core.exitStatus().orElse(1));
        lines.add("core %s (%s), alone: %s".formatted(id, core.workload(), cause));
      }
    }
    return lines;
  }
}
