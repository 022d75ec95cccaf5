package dev.corelocal.experiments.spi.sweep;

import static java.util.Comparator.comparingDouble;

import dev.corelocal.experiments.internal.stats.Means;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.output.Table;
import dev.corelocal.experiments.spi.report.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A sweep's designs in order of performance. All are set against one design, since ratios to
 * different ones have no order. Immutable.
 *
 * @param reference the levels of the first baseline design that has finished, or without a
 *     baseline, of the first such design of all
 * @param entries best first, without the designs that lack a mix
 * @param designs how many the sweep has
 */
record Ranking(
    Index index, Metric metric, List<String> reference, List<Entry> entries, int designs) {
  private static final int MOST_ROWS = 10;

  /** Scores that are closer than this differ by rounding alone. */
  private static final double TIE = 1e-9;

  /** A design, and the geometric mean of its metric over the mixes. */
  record Entry(List<String> levels, double score) {}

  /** Returns nothing if there is only one design, or none that can serve as the reference. */
  static Optional<Ranking> of(Index index, List<PointFigures> outcomes) {
    Map<List<String>, List<PointFigures>> designs = PointFigures.byDesign(outcomes);
    if (designs.size() < 2) {
      return Optional.empty();
    }
    for (Map.Entry<List<String>, List<PointFigures>> design : designs.entrySet()) {
      List<PointFigures> reference = design.getValue();
      if (index.baselineOf(design.getKey()).equals(design.getKey())
          && reference.stream().allMatch(it -> it.state() == Job.State.FINISHED)
          && !Double.isNaN(score(Metric.MIX_SPEEDUP, reference, reference))) {
        Metric metric = metricFor(reference, outcomes);
        List<Entry> entries = new ArrayList<>();
        designs.forEach(
            (levels, points) -> entries.add(new Entry(levels, score(metric, points, reference))));
        entries.removeIf(entry -> Double.isNaN(entry.score));
        entries.sort(comparingDouble(Entry::score).reversed());
        return Optional.of(
            new Ranking(index, metric, design.getKey(), List.copyOf(entries), designs.size()));
      }
    }
    return Optional.empty();
  }

  private static Metric metricFor(List<PointFigures> reference, List<PointFigures> outcomes) {
    Metric weighted = Metric.WEIGHTED_SPEEDUP_OVER_BASELINE;
    boolean sharesChips = outcomes.stream().anyMatch(it -> it.point().programs().size() > 1);
    return sharesChips && !Double.isNaN(score(weighted, reference, reference))
        ? weighted
        : Metric.MIX_SPEEDUP;
  }

  /** Every design has the same mixes, in the same order. */
  private static double score(
      Metric metric, List<PointFigures> points, List<PointFigures> reference) {
    return Means.geometric(
        IntStream.range(0, points.size())
            .mapToDouble(
                mix -> {
                  PointPaces here = points.get(mix).paces();
                  PointPaces there = reference.get(mix).paces();
                  return metric == Metric.MIX_SPEEDUP
                      ? here.mixSpeedupOver(there)
                      : here.weightedSpeedupOver(there);
                }));
  }

  /** Says which design is best, and by how much. */
  String verdict() {
    Entry best = entries.get(0);
    List<Entry> tied = entries.stream().filter(it -> it.score >= best.score * (1 - TIE)).toList();
    boolean isReferenceBest = tied.stream().anyMatch(it -> it.levels.equals(reference));
    String words = "Best design: " + index.describe(isReferenceBest ? reference : best.levels);
    if (tied.size() > 1) {
      words += " (tied with " + Summary.counted(tied.size() - 1, "other") + ")";
    }
    words +=
        isReferenceBest
            ? ", which is " + referenceRole()
            : ", %s%% above %s (%s)"
                .formatted(
                    Figures.of(gainPercent(best), ""), referenceRole(), index.describe(reference));
    words +=
        metric == Metric.MIX_SPEEDUP
            ? ", by speed-up."
            : ", by weighted speed-up over that design's solo runs.";
    return entries.size() == designs
        ? words
        : "%s Not ranked, for lack of results: %s of %s designs."
            .formatted(words, designs - entries.size(), designs);
  }

  private String referenceRole() {
    if (index.baseline().isEmpty()) {
      return "the first finished design";
    }
    long baselines =
        index.points().stream().map(it -> index.baselineOf(it.levels())).distinct().count();
    return baselines == 1 ? "the baseline" : "the first finished baseline";
  }

  private double gainPercent(Entry entry) {
    Entry base = entries.stream().filter(it -> it.levels.equals(reference)).findAny().orElseThrow();
    return 100 * (entry.score / base.score - 1);
  }

  /** Returns the best few designs, and the reference. */
  Table table() {
    Table table = new Table().column("rank", "%d");
    index.factors().forEach(factor -> table.column(factor, "%s"));
    String over = index.baseline().isEmpty() ? " over the first" : " over the baseline";
    table.column(metric == Metric.MIX_SPEEDUP ? "speed-up" : "weighted speed-up" + over, "%.3f");
    table.column("change", "%+.1f%%");
    for (int place = 0; place < entries.size(); place++) {
      Entry entry = entries.get(place);
      if (place < MOST_ROWS || entry.levels.equals(reference)) {
        List<Object> cells = new ArrayList<>(List.of(place + 1));
        cells.addAll(entry.levels);
        cells.addAll(List.of(entry.score, gainPercent(entry)));
        table.row(cells.toArray());
      }
    }
    return table;
  }
}
