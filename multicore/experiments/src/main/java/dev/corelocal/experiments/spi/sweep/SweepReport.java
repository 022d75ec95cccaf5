package dev.corelocal.experiments.spi.sweep;

import static java.util.Objects.requireNonNull;

import dev.corelocal.experiments.internal.page.Axis;
import dev.corelocal.experiments.internal.page.Explorer;
import dev.corelocal.experiments.internal.page.Page;
import dev.corelocal.experiments.spi.output.Table;
import dev.corelocal.experiments.spi.report.RunReport;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A sweep's {@code report.html}. */
final class SweepReport {
  /** A metric as the page offers it. */
  private record Column(
      String name,
      Axis axis,
      Explorer.Goal goal,
      String advice,
      ToDoubleFunction<PointFigures> figure) {}

  private final Status status;
  private final List<PointFigures> outcomes;
  private final Optional<Ranking> ranking;

  private SweepReport(Status status, List<PointFigures> outcomes) {
    this.status = status;
    this.outcomes = outcomes;
    ranking = Ranking.of(status.index, outcomes);
  }

  static String of(Status status, List<PointFigures> outcomes) throws IOException {
    return new SweepReport(status, outcomes).page().toHtml();
  }

  private Page page() {
    Page page = new Page("Sweep of " + status.index.plan(), status.summary());
    page.notices("changes", status.inputWarnings());
    page.notices("failures", status.failures());
    page.notices("warnings", status.runWarnings());
    List<Column> columns = columns();
    if (columns.isEmpty()) {
      return page.heading("Points").table(status.table());
    }
    ranking.ifPresent(it -> page.verdict(it.verdict()));
    Explorer explorer = new Explorer(status.index.factors());
    Table uses = new Table().column("metric", "%s").column("use", "%s");
    for (Column column : columns) {
      explorer.metric(column.name, column.axis, column.goal, column.advice);
      uses.row(column.axis.label(), column.advice);
    }
    outcomes.forEach(outcome -> explorer.point(pointOf(outcome, columns)));
    return page.explorer(explorer)
        .remark("results.csv has each program's figures, and means.csv each design's means.")
        .heading("Which metric to use")
        .table(uses);
  }

  /** The page opens with the first, so that is the one by which the designs are ranked. */
  private List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    if (status.index.baseline().isEmpty()) {
      ranking.ifPresent(it -> columns.add(overFirstDesign(it)));
    }
    Optional<Metric> first = ranking.map(Ranking::metric);
    Metric.knownIn(outcomes).stream()
        .sorted(Comparator.comparing(metric -> !first.equals(Optional.of(metric))))
        .forEach(metric -> columns.add(columnOf(metric)));
    return columns;
  }

  private static Column columnOf(Metric metric) {
    Explorer.Goal goal =
        switch (metric.better) {
          case HIGHER -> Explorer.Goal.HIGHEST;
          case LOWER -> Explorer.Goal.LOWEST;
          case NEITHER -> Explorer.Goal.NONE;
        };
    return new Column(metric.column, metric.axis(), goal, metric.advice, metric::of);
  }

  /** Without a baseline, results.csv has no figure that can rank the designs. */
  private Column overFirstDesign(Ranking ranking) {
    Map<String, PointPaces> byMix = new HashMap<>();
    requireNonNull(PointFigures.byDesign(outcomes).get(ranking.reference()))
        .forEach(outcome -> byMix.put(outcome.point().mix(), outcome.paces()));
    boolean isWeighted = ranking.metric() != Metric.MIX_SPEEDUP;
    return new Column(
        isWeighted ? "weightedSpeedupOverFirstDesign" : "mixSpeedupOverFirstDesign",
        new Axis((isWeighted ? "Weighted speed-up" : "Speed-up") + " over the first design", ""),
        Explorer.Goal.HIGHEST,
        "Use it to choose between designs: the plan has no [baseline], so all are set against %s."
            .formatted(status.index.describe(ranking.reference())),
        outcome -> {
          PointPaces reference = requireNonNull(byMix.get(outcome.point().mix()));
          return isWeighted
              ? outcome.paces().weightedSpeedupOver(reference)
              : outcome.paces().mixSpeedupOver(reference);
        });
  }

  private Explorer.Point pointOf(PointFigures outcome, List<Column> columns) {
    Index.Point point = outcome.point();
    String report = point.resultFolder() + "/" + RunReport.NAME;
    boolean hasReport =
        status.stateOf(point.job()) == Job.State.FINISHED
            && Files.exists(status.folder.path().resolve(report));
    return new Explorer.Point(
        point.number(),
        point.levels(),
        point.mix(),
        outcome.state().toString(),
        SweepFolder.JOBS + "/" + point.job(),
        hasReport ? Optional.of(report) : Optional.empty(),
        outcome.baselinePoint(),
        columns.stream().map(column -> column.figure.applyAsDouble(outcome)).toList());
  }
}
