package dev.corelocal.experiments.spi.sweep;

import dev.corelocal.experiments.internal.stats.Means;
import dev.corelocal.experiments.spi.report.CsvText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code means.csv}: a row for each design, with geometric means over its mixes. */
final class MeansFile {
  static final String NAME = "means.csv";

  private static final int FORMAT = 1;

  private MeansFile() {}

  static String of(List<String> factors, List<PointFigures> outcomes) throws IOException {
    List<String> figures = new ArrayList<>();
    for (Metric metric : Metric.knownIn(outcomes)) {
      figures.add(metric.column);
      if (metric == Metric.WEIGHTED_SPEEDUP) {
        figures.addAll(List.of("harmonicSpeedup", "antt"));
      }
    }
    List<String> headings = new ArrayList<>(factors);
    List.of("mixes", "finishedMixes").forEach(it -> headings.add(ResultsFile.heading(it, factors)));
    figures.forEach(name -> headings.add(ResultsFile.heading(name, factors)));
    headings.add("format");

    List<List<?>> rows = new ArrayList<>(List.of(headings));
    for (Map.Entry<List<String>, List<PointFigures>> design :
        PointFigures.byDesign(outcomes).entrySet()) {
      List<PointFigures> points = design.getValue();
      List<Object> cells = new ArrayList<>(design.getKey());
      cells.add(points.size());
      cells.add(points.stream().filter(it -> it.state() == Job.State.FINISHED).count());
      for (String name : figures) {
        double mean = Means.geometric(points.stream().mapToDouble(it -> it.figure(name)));
        cells.add(Double.isFinite(mean) ? mean : "");
      }
      cells.add(FORMAT);
      rows.add(cells);
    }
    return CsvText.of(rows);
  }
}
