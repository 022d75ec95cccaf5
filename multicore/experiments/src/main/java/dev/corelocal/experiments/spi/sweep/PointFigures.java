package dev.corelocal.experiments.spi.sweep;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.corelocal.chip.results.MixMetrics;
import dev.corelocal.experiments.internal.inputs.StoredFiles;
import dev.corelocal.experiments.internal.stats.Pace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a point measured, by the names of the columns of {@code results.csv}. A figure that is not
 * known is absent.
 *
 * @param chip the figures of the whole mix
 * @param cores those of each program
 * @param baselinePoint the number of the point that it is set against, if the plan has a baseline
 */
record PointFigures(
    Index.Point point,
    Job.State state,
    Map<String, Number> chip,
    List<Map<String, Number>> cores,
    PointPaces paces,
    OptionalInt baselinePoint) {
  /** Members of {@code stats.json} that are no figures, or too fine for a table. */
  private static final Set<String> LEFT_OUT =
      Set.of("format", "id", "exitStatus", "activity", "power.units");

  /** What a solo run measured. */
  private record Solo(Map<String, Number> figures, Pace pace) {}

  static List<PointFigures> allOf(Status status) throws IOException {
    Index index = status.index;
    List<OptionalInt> baselinePoints = index.baselinePoints();
    Map<String, Solo> solos = new HashMap<>();
    List<PointFigures> outcomes = new ArrayList<>();
    for (Index.Point point : index.points()) {
      List<Solo> alone = new ArrayList<>();
      for (String job : point.baselines()) {
        if (!solos.containsKey(job)) {
          JsonNode stats = statsOf(job, status);
          Map<String, Number> figures = figuresOf(stats.path("cores").path(0), "");
          solos.put(job, new Solo(figures, Pace.allIn(stats, 1).get(0)));
        }
        alone.add(requireNonNull(solos.get(job)));
      }
      PointFigures outcome = read(point, alone, baselinePoints.get(outcomes.size()), status);
      if (outcome.state == Job.State.FINISHED && !alone.isEmpty()) {
        outcome.compareWith(alone.stream().map(Solo::figures).toList());
      }
      outcomes.add(outcome);
    }
    for (PointFigures outcome : outcomes) {
      outcome.baselinePoint.ifPresent(number -> outcome.compareWith(outcomes.get(number - 1)));
    }
    return outcomes;
  }

  /** Returns the points of each design, in the plan's order. */
  static Map<List<String>, List<PointFigures>> byDesign(List<PointFigures> outcomes) {
    return outcomes.stream()
        .collect(groupingBy(outcome -> outcome.point.levels(), LinkedHashMap::new, toList()));
  }

  /** Returns a figure of the whole mix, or NaN. */
  double figure(String column) {
    return chip.getOrDefault(column, Double.NaN).doubleValue();
  }

  private static PointFigures read(
      Index.Point point, List<Solo> alone, OptionalInt baselinePoint, Status status)
      throws IOException {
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
    return new PointFigures(
        point, status.stateOf(point), chip, cores, pacesOf(point, stats, alone), baselinePoint);
  }

  private static PointPaces pacesOf(Index.Point point, JsonNode stats, List<Solo> solos) {
    int programs = point.programs().size();
    List<Pace> together = Pace.allIn(stats, programs);
    List<Pace> alone = solos.stream().map(Solo::pace).toList();
    if (alone.isEmpty()) {
      // A mix of one program is its own solo run.
      alone = programs == 1 ? together : Collections.nCopies(programs, Pace.UNKNOWN);
    }
    return new PointPaces(point.programs(), together, alone);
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

  private void compareWith(PointFigures baseline) {
    for (int id = 0; id < cores.size(); id++) {
      putIfKnown(cores.get(id), ResultsFile.SPEEDUP, paces.speedupOver(baseline.paces, id));
    }
    putIfKnown(chip, Metric.MIX_SPEEDUP.column, paces.mixSpeedupOver(baseline.paces));
    putIfKnown(
        chip,
        Metric.WEIGHTED_SPEEDUP_OVER_BASELINE.column,
        paces.weightedSpeedupOver(baseline.paces));
    chip.put(ResultsFile.BASELINE_POINT, baseline.point.number());
  }

  private static void putIfKnown(Map<String, Number> figures, String column, double value) {
    if (!Double.isNaN(value)) {
      figures.put(column, value);
    }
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
