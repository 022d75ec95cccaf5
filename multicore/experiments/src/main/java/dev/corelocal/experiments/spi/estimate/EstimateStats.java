package dev.corelocal.experiments.spi.estimate;

import static java.util.stream.Collectors.toSet;

import dev.corelocal.engine.Mode;
import dev.corelocal.experiments.spi.output.Json;
import dev.corelocal.experiments.spi.output.MixReport;
import dev.corelocal.experiments.spi.output.StatsFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The {@code stats.json} of an estimate: that of any run, with the regions and their runs. */
public final class EstimateStats {
  private EstimateStats() {}

  /** Returns the file. */
  public static String of(Estimate estimate, MixReport mix, boolean isPartial) {
    boolean isInexact = estimate.mix().configuration().host().mode() == Mode.RELAXED;
    Json stats = StatsFile.start(isPartial, isInexact).put("estimated", true);
    List<Json> cores = StatsFile.addChip(stats, estimate.cores(), mix, estimate.totals());
    estimate.sharedCounters().forEach(stats::put);
    for (int id = 0; id < cores.size(); id++) {
      List<Json> regions = estimate.regionsOf(id).stream().map(EstimateStats::region).toList();
      if (!regions.isEmpty()) {
        cores.get(id).put("estimated", true).put("regions", regions);
      }
    }
    return stats.put("runs", runs(estimate)).toString();
  }

  private static Json region(RegionFigures region) {
    Json json =
        new Json()
            .put("id", region.id())
            .put("weight", region.region().weight())
            .put("interval", region.region().interval())
            .put("start", region.region().start())
            .put("functionalWarmup", region.lengths().functionalWarmup())
            .put("warmup", region.lengths().warmup());
    StatsFile.addFigures(json, region.figures());
    region.totals().forEach(json::put);
    return json;
  }

  private static List<Json> runs(Estimate estimate) {
    Set<Pairing> succeeded =
        estimate.runs().stream()
            .filter(run -> run.result().succeeded())
            .map(Measurement::pairing)
            .collect(toSet());
    List<Json> runs = new ArrayList<>();
    for (Pairing pairing : estimate.mix().pairings()) {
      runs.add(
          new Json()
              .put("id", runs.size())
              .put("weight", pairing.weight())
              .put("regions", pairing.regions())
              .put("succeeded", succeeded.contains(pairing)));
    }
    return runs;
  }
}
