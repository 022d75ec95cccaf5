package dev.corelocal.experiments.internal.page;

import dev.corelocal.engine.plugin.HeatMap;
import dev.corelocal.experiments.spi.output.Table;
import dev.corelocal.testing.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A page with a chart of every kind, each of which has an awkward name in it. */
final class EveryChart {
  static final String NAME = "=1+1 <b>\"&";

  static final String LINES = "figure:nth-child(1)";
  static final String GRID = "figure:nth-child(2)";
  static final String STACKS = "figure:nth-child(3)";
  static final String GROUPS = "figure:nth-child(4)";
  static final String TILES = "figure:nth-child(5)";

  static final int SERIES = 12;

  private EveryChart() {}

  /** The charts over time have a point for each second up to 100. */
  static Browser open(Path folder) throws IOException {
    Axis time = new Axis("Time", "s");
    Axis power = new Axis("Power", "W");
    double[] seconds = IntStream.rangeClosed(1, 100).asDoubleStream().toArray();
    double[] halves = IntStream.rangeClosed(1, 100).mapToDouble(i -> i / 2.0).toArray();
    GroupChart groups = new GroupChart("Groups", List.of(NAME, "bell\u0007"), power).reference(1);
    for (int series = 0; series < SERIES; series++) {
      groups.series("s" + series, new double[] {series + 1, -1.0 / 3});
    }
    List<Chart> charts =
        List.of(
            new LineChart("Lines", time, seconds, power)
                .line(NAME, seconds)
                .line("half", halves)
                .xRange(0, 100),
            new GridChart("Grid", time, seconds, power).row(NAME, seconds).row("half", halves),
            new BarChart("Stacks", List.of(NAME), power)
                .part("static", new double[] {1.25e-9})
                .part("dynamic", new double[] {Double.NaN}),
            groups,
            new TileChart(
                new HeatMap(
                    "Tiles", "K", List.of(new HeatMap.Tile(NAME, 0, 0, 0.002, 0.001, 350)))));
    Table table = new Table().column("name", "%s").column("power", "%1s");
    table.row("a long name ".repeat(3) + "x".repeat(80), "1.5 W");
    table.row("b", "900 mW");
    table.row("c", "1,200 W");
    String html = new Page(NAME, "").table(table).charts(charts).toHtml();
    return new Browser(Files.writeString(folder.resolve("report.html"), html));
  }
}
