package dev.corelocal.experiments.spi.sweep;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.corelocal.chip.results.MixMetrics;
import dev.corelocal.experiments.internal.inputs.StoredFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a point measured, by the names of the columns of {@code results.csv}. A figure that is not
 * known is absent.
 *
 * @param chip the figures of the whole mix
 * @param cores those of each program
 */
record PointFigures(
    Index.Point point, Job.State state, Map<String, Number> chip, List<Map<String, Number>> cores) {
  /** Members of {@code stats.json} that are no figures, or too fine for a table. */
  private static final Set<String> LEFT_OUT =
      Set.of("format", "id", "exitStatus", "activity", "power.units");

  static List<PointFigures> allOf(Status status) throws IOException {
    Map<String, Map<String, Number>> baselines = new HashMap<>();
    List<PointFigures> outcomes = new ArrayList<>();
    for (Index.Point point : status.index.points()) {
      PointFigures outcome = read(point, status);
      if (outcome.state == Job.State.FINISHED && !point.baselines().isEmpty()) {
        for (String job : point.baselines()) {
          if (!baselines.containsKey(job)) {
            baselines.put(job, figuresOf(statsOf(job, status).path("cores").path(0), ""));
          }
        }
        outcome.compareWith(
            point.baselines().stream().map(job -> requireNonNull(baselines.get(job))).toList());
      }
      outcomes.add(outcome);
    }
    return outcomes;
  }

  private static PointFigures read(Index.Point point, Status status) throws IOException {
    JsonNode stats = statsOf(point.job(), status);
    Map<String, Number> chip = figuresOf(stats, "chip.");
    List<Map<String, Number>> cores = new ArrayList<>();
    for (int id = 0; id < point.programs().size(); id++) {
      JsonNode core = stats.path("cores").path(id);
      Map<String, Number> figures = figuresOf(core, "");
      long instructions = core.path("instructions").asLong();
      if (instructions > 0) {
        figures.put("branchMpki", 1e3 * core.at("/mispredictions").asLong() / instructions);
        figures.put("l1dMpki", 1e3 * core.at("/l1d/misses").asLong() / instructions);
        figures.put("l2Mpki", 1e3 * core.at("/l2/misses").asLong() / instructions);
        if (core.at("/l3/misses").isNumber()) {
          figures.put(ResultsFile.L3_MPKI, 1e3 * core.at("/l3/misses").asLong() / instructions);
        }
        chip.merge("totalIpc", core.path("ipc").asDouble(), PointFigures::sum);
      }
      cores.add(figures);
    }
    addMixL3Mpki(stats, chip);
    return new PointFigures(point, status.stateOf(point), chip, cores);
  }

  /** The chip's misses include those on spare hardware threads, so its instructions must too. */
  private static void addMixL3Mpki(JsonNode stats, Map<String, Number> chip) {
    long instructions = 0;
    for (JsonNode core : stats.path("cores")) {
      instructions += core.path("instructions").asLong();
    }
    if (stats.at("/l3/misses").isNumber() && instructions > 0) {
      chip.put("chip.l3Mpki", 1e3 * stats.at("/l3/misses").asLong() / instructions);
    }
  }

  private static Number sum(Number first, Number second) {
    return first.doubleValue() + second.doubleValue();
  }

  private static JsonNode statsOf(String job, Status status) throws IOException {
    return status.stateOf(job) == Job.State.FINISHED
        ? StoredFiles.readJson(status.folder.job(job).statsFile(), JsonNode.class)
        : MissingNode.getInstance();
  }

  /** Returns the numbers in an object and in those within it, by their dotted names. */
  private static Map<String, Number> figuresOf(JsonNode object, String prefix) {
    Map<String, Number> figures = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      String name = prefix + member.getKey();
      if (LEFT_OUT.contains(name.replaceFirst("^chip\\.", ""))) {
        continue;
      }
      if (member.getValue().isNumber()) {
        figures.put(name, member.getValue().numberValue());
      }
      figures.putAll(figuresOf(member.getValue(), name + "."));
    }
    return figures;
  }

  private void compareWith(List<Map<String, Number>> alone) {
    Optional<MixMetrics> metrics = MixMetrics.of(ratesOf(cores), ratesOf(alone));
    if (metrics.isEmpty()) {
      return;
    }
    for (int id = 0; id < cores.size(); id++) {
      cores.get(id).put("soloIpc", alone.get(id).getOrDefault("ipc", 0));
      cores.get(id).put("slowdown", metrics.get().slowdowns().get(id));
    }
    chip.put("weightedSpeedup", metrics.get().weightedSpeedup());
    chip.put("harmonicSpeedup", metrics.get().harmonicSpeedup());
    chip.put("antt", metrics.get().antt());
    chip.put("fairness", metrics.get().fairness());
  }

  /** Returns instructions per simulated second, since cores may have unequal clocks. */
  private static List<Double> ratesOf(List<Map<String, Number>> cores) {
    List<Double> rates = new ArrayList<>();
    for (Map<String, Number> core : cores) {
      double seconds = core.getOrDefault("seconds", 0).doubleValue();
      rates.add(seconds == 0 ? 0 : core.getOrDefault("instructions", 0).doubleValue() / seconds);
    }
    return rates;
  }
}
