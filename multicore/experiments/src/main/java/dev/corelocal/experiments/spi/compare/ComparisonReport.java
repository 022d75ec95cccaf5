package dev.corelocal.experiments.spi.compare;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.corelocal.experiments.internal.page.Axis;
import dev.corelocal.experiments.internal.page.Chart;
import dev.corelocal.experiments.internal.page.GroupChart;
import dev.corelocal.experiments.internal.page.Page;
import dev.corelocal.experiments.spi.output.Table;
import dev.corelocal.experiments.spi.report.CsvText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A comparison as text for a terminal, as a page and as CSV. Immutable. */
public final class ComparisonReport {
  /** The name of the table of figures. */
  public static final String CSV = "compare.csv";

  private static final int FORMAT = 1;
  private static final int MOST_TERMINAL_ROWS = 32;

  /** Beyond these, a chart of programs cannot be read, and the table serves. */
  private static final int MOST_CHARTED_PROGRAMS = 64;

  private static final int MOST_CHARTED_RUNS = 12;
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final Comparison comparison;
  private final List<String> names;
  private final List<FigureRow> chip;
  private final List<FigureRow> programs;

  /** Works out the figures. */
  public ComparisonReport(Comparison comparison) {
    this.comparison = comparison;
    names = comparison.names();
    chip = comparison.chipRows();
    programs = comparison.programRows();
  }

  /** Returns text that cannot move a terminal's cursor or break a row. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  /** Returns the keys that differ, the chip's figures and the programs' speed-ups. */
  public String toText() {
    Table keys = keyTable();
    List<String> parts = new ArrayList<>();
    parts.add(keys.hasRows() ? keys.toString() : sameKeys() + "\n");
    parts.add(figureTable(chip, false).toString());
    List<FigureRow> speedups =
        programs.stream().filter(row -> row.figure().name().equals(Comparison.SPEEDUP)).toList();
    if (!speedups.isEmpty()) {
      parts.add(shortened(figureTable(speedups, true)));
    }
    return String.join("\n", parts);
  }

  private static String shortened(Table table) {
    List<String> lines = table.toString().lines().toList();
    int more = lines.size() - 1 - MOST_TERMINAL_ROWS;
    return more <= 0
        ? table.toString()
        : String.join("\n", lines.subList(0, 1 + MOST_TERMINAL_ROWS))
            + "\nand "
            + more
            + " more in the report\n";
  }

  private String sameKeys() {
    return comparison.knowsKeys() ? "No keys differ." : "The keys cannot be compared.";
  }

  private Table keyTable() {
    Table table = new Table().column("key", "%s");
    names.forEach(name -> table.column(printable(name), "%s"));
    comparison
        .differingKeys()
        .forEach(
            (key, values) -> {
              List<String> cells = new ArrayList<>(List.of(key));
              cells.addAll(values);
              addRow(table, cells);
            });
    return table;
  }

  /** The cells are text with a unit, which a format other than {@code %s} aligns as numbers. */
  private Table figureTable(List<FigureRow> rows, boolean ofPrograms) {
    Table table = new Table().columnIf(ofPrograms, "program", "%s").column("figure", "%s");
    for (int run = 0; run < names.size(); run++) {
      table.column(printable(names.get(run)), "%1s").columnIf(run > 0, "change", "%1s");
    }
    for (FigureRow row : rows) {
      List<String> cells = new ArrayList<>(List.of(row.program(), row.figure().label()));
      for (int run = 0; run < names.size(); run++) {
        cells.addAll(List.of(row.valueText(run), row.changeText(run)));
      }
      addRow(table, cells);
    }
    return table;
  }

  private static void addRow(Table table, List<String> cells) {
    table.row(cells.stream().map(ComparisonReport::printable).toArray());
  }

  /** Returns {@code report.html}. */
  public String toHtml() throws IOException {
    Page page = new Page("Comparison", String.join(", ", names));
    page.notices("warnings", comparison.warnings()).heading("Keys that differ");
    Table keys = keyTable();
    if (keys.hasRows()) {
      page.table(keys);
    } else {
      page.remark(sameKeys());
    }
    page.heading("Chip")
        .remark(
            "Changes are from %s. Speed-ups go by simulated time, so they hold where clocks differ, and IPC does not."
                .formatted(names.get(0)))
        .table(figureTable(chip, false))
        .charts(chip.stream().map(this::chipChart).toList())
        .heading("Programs")
        .charts(programCharts())
        .table(figureTable(programs, true));
    return page.toHtml();
  }

  private Chart chipChart(FigureRow row) {
    return emptyChart(row.figure().label(), names, row)
        .series(row.figure().label(), row.values().stream().map(ComparisonReport::drawn).toArray());
  }

  private List<Chart> programCharts() {
    Map<String, List<FigureRow>> byFigure =
        programs.stream()
            .collect(groupingBy(row -> row.figure().label(), LinkedHashMap::new, toList()));
    List<Chart> charts = new ArrayList<>();
    byFigure.forEach(
        (label, rows) -> {
          if (rows.size() <= MOST_CHARTED_PROGRAMS && names.size() <= MOST_CHARTED_RUNS) {
            List<String> commands = rows.stream().map(FigureRow::program).toList();
            GroupChart chart = emptyChart(label + " of each program", commands, rows.get(0));
            IntStream.range(0, names.size())
                .forEach(run -> chart.series(names.get(run), valuesIn(run, rows)));
            charts.add(chart);
          }
        });
    return charts;
  }

  private static double[] valuesIn(int run, List<FigureRow> rows) {
    return rows.stream().mapToDouble(row -> drawn(row.values().get(run))).toArray();
  }

  private static double drawn(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static GroupChart emptyChart(String title, List<String> labels, FigureRow row) {
    return new GroupChart(title, labels, new Axis(row.figure().label(), row.figure().unit()));
  }

  /** Returns a row for each figure of each run. */
  public String toCsv() throws IOException {
    List<List<?>> lines = new ArrayList<>();
    lines.add(List.of("run", "program", "figure", "value", "ratio", "format"));
    for (List<FigureRow> rows : List.of(chip, programs)) {
      for (FigureRow row : rows) {
        for (int run = 0; run < names.size(); run++) {
          Object value = cell(row.values().get(run));
          Object ratio = cell(row.ratio(run));
          lines.add(
              List.of(names.get(run), row.program(), row.figure().name(), value, ratio, FORMAT));
        }
      }
    }
    return CsvText.of(lines);
  }

  private static Object cell(double value) {
    return Double.isFinite(value) ? value : "";
  }
}
