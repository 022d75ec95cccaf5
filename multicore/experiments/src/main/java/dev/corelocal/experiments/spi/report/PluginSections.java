package dev.corelocal.experiments.spi.report;

import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.plugin.HeatMap;
import dev.corelocal.experiments.internal.page.Axis;
import dev.corelocal.experiments.internal.page.BarChart;
import dev.corelocal.experiments.internal.page.Chart;
import dev.corelocal.experiments.internal.page.Page;
import dev.corelocal.experiments.internal.page.TileChart;
import dev.corelocal.experiments.spi.output.PluginTotals;
import dev.corelocal.experiments.spi.output.Table;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parts of a report that show the plugins' totals and maps. */
record PluginSections(PluginTotals totals, List<HeatMap> heatMaps) {
  private static final Pattern UNIT_ENERGY = Pattern.compile("power\\.units\\.(.+)\\.joules");

  private record Headline(String total, String label, String unit) {}

  private static final List<Headline> HEADLINES =
      List.of(
          new Headline("power.joules", "Energy, whole run", "J"),
          new Headline("power.measuredJoules", "Energy, measured region", "J"),
          new Headline("power.joulesPerInstruction", "Energy per instruction", "J"),
          new Headline("power.measuredEdp", "EDP", "J·s"),
          new Headline("power.measuredEd2p", "ED²P", "J·s²"),
          new Headline("power.meanWatts", "Mean power", "W"),
          new Headline("power.peakWatts", "Peak power", "W"),
          new Headline("thermal.peakKelvin", "Peak temperature", "K"));

  PluginSections(RunResult run) {
    this(PluginTotals.of(run), run.heatMaps());
  }

  /** Adds the figures at the top of the page: these first, and then the main totals. */
  void addHeadlines(Page page, Map<String, String> firstByLabel) {
    Map<String, String> figures = new LinkedHashMap<>(firstByLabel);
    for (Headline headline : HEADLINES) {
      Double value = totals.chip().get(headline.total());
      if (value != null) {
        figures.put(headline.label(), Figures.of(value, headline.unit()));
      }
    }
    page.headlines(figures);
    if (totals.chip().containsKey("power.measuredJoules")) {
      page.remark(
          "Compare designs by the energy of the measured region, which is also that of EDP and"
              + " ED²P. The whole run's includes warm-up, and cores that ran past their quota.");
    }
  }

  void addCharts(Page page) {
    List<Chart> charts = new ArrayList<>();
    heatMaps.forEach(map -> charts.add(new TileChart(map)));
    energyByUnit().ifPresent(charts::add);
    if (!charts.isEmpty()) {
      page.heading("Across the chip").charts(charts);
    }
  }

  private Optional<Chart> energyByUnit() {
    List<Map.Entry<String, Double>> units = new ArrayList<>();
    for (Map.Entry<String, Double> total : totals.chip().entrySet()) {
      Matcher name = UNIT_ENERGY.matcher(total.getKey());
      if (name.matches()) {
        units.add(Map.entry(name.group(1), total.getValue()));
      }
    }
    if (units.isEmpty()) {
      return Optional.empty();
    }
    units.sort(Map.Entry.<String, Double>comparingByValue().reversed());
    List<String> names = units.stream().map(Map.Entry::getKey).toList();
    return Optional.of(
        new BarChart("Energy and share of power by unit", names, new Axis("Energy", "J"))
            .part("energy", units.stream().mapToDouble(Map.Entry::getValue).toArray())
            .withShares()
            .wide());
  }

  /** Adds a row for each total, with the chip's value and the range of the cores'. */
  void addTotals(Page page) {
    Set<String> names = new LinkedHashSet<>(totals.chip().keySet());
    Map<String, DoubleSummaryStatistics> ranges = new HashMap<>();
    for (int id = 0; id < totals.cores().size(); id++) {
      for (Map.Entry<String, Double> total : totals.cores().get(id).entrySet()) {
        names.add(total.getKey());
        ranges
            .computeIfAbsent(total.getKey(), name -> new DoubleSummaryStatistics())
            .accept(total.getValue());
      }
    }
    Table table =
        new Table()
            .column("total", "%s")
            .column("chip", "%1s")
            .column("lowest core", "%1s")
            .column("highest core", "%1s");
    for (String name : names) {
      DoubleSummaryStatistics range = ranges.getOrDefault(name, new DoubleSummaryStatistics());
      table.row(
          name,
          Figures.of(totals.chip().getOrDefault(name, Double.NaN), ""),
          Figures.of(range.getMin(), ""),
          Figures.of(range.getMax(), ""));
    }
    if (!names.isEmpty()) {
      page.heading("The plugins' totals").table(table);
    }
  }
}
