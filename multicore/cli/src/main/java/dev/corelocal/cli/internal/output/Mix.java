package dev.corelocal.cli.internal.output;

import dev.corelocal.chip.internal.CoreReport;
import dev.corelocal.chip.internal.MixMetrics;
import dev.corelocal.uniproc.internal.stats.Counters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A run's cores, beside what each did alone.
 *
 * @param alone empty if the programs were not run alone
 */
public record Mix(List<CoreReport> together, List<CoreReport> alone) {
  /**
   * Returns nothing unless each program measured something in both runs, on one hardware thread.
   */
  public Optional<MixMetrics> metrics() {
    return alone.size() != together.size()
        ? Optional.empty()
        : MixMetrics.of(rates(together), rates(alone));
  }

  private static List<Double> rates(List<CoreReport> cores) {
    return cores.stream().map(CoreReport::instructionsPerSecond).toList();
  }

  /** Adds the comparison to {@code stats.json}. */
  void addTo(Json stats, List<Json> cores) {
    for (int id = 0; id < alone.size(); id++) {
      Counters counters = alone.get(id).counters();
      cores
          .get(id)
          .put("solo.instructions", counters.get("instructions"))
          .put("solo.cycles", counters.get("cycles"))
          .put("solo.ipc", counters.ratio("instructions", "cycles"))
          .put("solo.seconds", alone.get(id).seconds())
          .put("solo.l2.misses", counters.get("l2.misses"));
    }
    metrics()
        .ifPresent(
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
    return metrics().map(metrics -> List.of(programs(metrics), whole(metrics))).orElse(List.of());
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
          alone.get(id).counters().ratio("instructions", "cycles"),
          together.get(id).counters().ratio("instructions", "cycles"),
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

  /** Whether every program succeeded, in every run. */
  public boolean succeeded() {
    return Stream.concat(together.stream(), alone.stream()).allMatch(CoreReport::succeeded);
  }
}
