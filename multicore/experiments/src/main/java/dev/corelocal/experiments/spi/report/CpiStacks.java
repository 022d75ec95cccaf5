package dev.corelocal.experiments.spi.report;

import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.experiments.internal.page.Axis;
import dev.corelocal.experiments.internal.page.BarChart;
import dev.corelocal.experiments.internal.page.Page;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The part of a report that shows where each core's cycles went. */
final class CpiStacks {
  private static final String PREFIX = "cpiStack.";

  private CpiStacks() {}

  static void addTo(Page page, List<CoreReport> cores) {
    CoreGroups groups = new CoreGroups(cores.size());
    List<Counters> sums = Stream.generate(Counters::new).limit(groups.count()).toList();
    Set<String> components = new LinkedHashSet<>();
    for (int id = 0; id < cores.size(); id++) {
      Map<String, Long> counts = cores.get(id).counters();
      counts.forEach(sums.get(groups.groupOf(id))::add);
      counts.keySet().stream().filter(name -> name.startsWith(PREFIX)).forEach(components::add);
    }
    if (components.isEmpty()) {
      return;
    }
    BarChart chart =
        new BarChart("CPI stack", groups.labels(cores), new Axis("Cycles per instruction", ""));
    for (String component : components) {
      chart.part(
          component.substring(PREFIX.length()),
          sums.stream().mapToDouble(sum -> sum.ratio(component, "instructions")).toArray());
    }
    page.heading("Where the cycles went").charts(List.of(chart.wide()));
  }
}
