package dev.corelocal.experiments.spi.sweep;

import dev.corelocal.experiments.spi.report.CsvText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code results.csv}: a row for each program of each point, with nothing of the host in it. */
final class ResultsFile {
  static final String NAME = "results.csv";

  /** It follows {@code l2Mpki}, if some point's chip has an L3. */
  static final String L3_MPKI = "l3Mpki";

  static final String SPEEDUP = "speedup";
  static final String BASELINE_POINT = "baselinePoint";

  private static final int FORMAT = 1;

  private static final List<String> LABELS = List.of("mix", "core", "program", "status");

  /** The figures that come first, whether or not a point has them. */
  private static final List<String> MAIN_FIGURES =
      List.of(
          "instructions",
          "cycles",
          "ipc",
          "soloIpc",
          "slowdown",
          "branchMpki",
          "l1dMpki",
          "l2Mpki",
          "totalIpc",
          "weightedSpeedup",
          "harmonicSpeedup",
          "antt",
          "fairness");

  private ResultsFile() {}

  static boolean hasColumn(String name) {
    return name.equals("point")
        || name.equals("format")
        || LABELS.contains(name)
        || MAIN_FIGURES.contains(name);
  }

  static String of(List<String> factors, List<PointFigures> outcomes) throws IOException {
    List<String> first = new ArrayList<>(MAIN_FIGURES);
    if (outcomes.stream()
        .flatMap(outcome -> outcome.cores().stream())
        .anyMatch(core -> core.containsKey(L3_MPKI))) {
      first.add(first.indexOf("l2Mpki") + 1, L3_MPKI);
    }
    if (outcomes.stream().anyMatch(outcome -> outcome.baselinePoint().isPresent())) {
      first.addAll(
          List.of(
              BASELINE_POINT,
              SPEEDUP,
              Metric.MIX_SPEEDUP.column,
              Metric.WEIGHTED_SPEEDUP_OVER_BASELINE.column));
    }
    Set<String> figures = new LinkedHashSet<>(first);
    outcomes.forEach(outcome -> figures.addAll(outcome.chip().keySet()));
    outcomes.forEach(outcome -> outcome.cores().forEach(core -> figures.addAll(core.keySet())));
    List<String> headings = new ArrayList<>(List.of("point"));
    headings.addAll(factors);
    headings.addAll(LABELS);
    figures.forEach(name -> headings.add(heading(name, factors)));
    headings.add("format");

    List<List<?>> rows = new ArrayList<>(List.of(headings));
    for (PointFigures outcome : outcomes) {
      for (int core = 0; core < outcome.cores().size(); core++) {
        rows.add(row(outcome, core, figures));
      }
    }
    return CsvText.of(rows);
  }

  /** Returns a figure's heading, which gives way to a factor of the same name. */
  static String heading(String figure, List<String> factors) {
    return factors.contains(figure) ? "measured." + figure : figure;
  }

  private static List<Object> row(PointFigures outcome, int core, Set<String> figures) {
    Index.Point point = outcome.point();
    List<Object> cells = new ArrayList<>(List.of(point.number()));
    cells.addAll(point.levels());
    cells.addAll(List.of(point.mix(), core, point.programs().get(core), outcome.state()));
    Map<String, Object> known = new HashMap<>(outcome.chip());
    known.putAll(outcome.cores().get(core));
    figures.forEach(name -> cells.add(known.getOrDefault(name, "")));
    cells.add(FORMAT);
    return cells;
  }
}
