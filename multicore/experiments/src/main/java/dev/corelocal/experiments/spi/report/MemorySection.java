package dev.corelocal.experiments.spi.report;

import com.google.common.collect.Lists;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.experiments.internal.page.Axis;
import dev.corelocal.experiments.internal.page.BarChart;
import dev.corelocal.experiments.internal.page.Page;
import dev.corelocal.experiments.spi.output.MemoryFigures;
import dev.corelocal.experiments.spi.output.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The part of a report that shows what each core got from main memory. */
final class MemorySection {
  /** In the order of {@link MemoryFigures#ROW_OUTCOMES}. */
  private static final List<String> OUTCOME_LABELS = List.of("hit", "miss", "conflict");

  private final List<String> labels;
  private final List<MemoryFigures> bars;

  private MemorySection(List<CoreReport> cores) {
    CoreGroups groups = new CoreGroups(cores.size());
    labels = groups.labels(cores);
    bars = Lists.partition(cores, groups.size()).stream().map(MemoryFigures::new).toList();
  }

  static void addTo(Page page, List<CoreReport> cores) {
    MemoryFigures chip = new MemoryFigures(cores);
    Optional<Table> table = chip.table();
    if (table.isEmpty()) {
      return;
    }
    MemorySection section = new MemorySection(cores);
    List<BarChart> charts = new ArrayList<>(List.of(section.bandwidth()));
    page.heading("Main memory");
    if (chip.hasDram()) {
      page.remark("The cycles queued are the mean for a read, by the clock of l2.frequency.");
      charts.add(section.rowOutcomes());
    }
    page.table(table.get()).charts(charts);
  }

  private BarChart bandwidth() {
    return new BarChart("Memory bandwidth", labels, new Axis("Reads and writes", "GB/s"))
        .part("bandwidth", lengths(MemoryFigures::gigabytesPerSecond));
  }

  private BarChart rowOutcomes() {
    BarChart chart = new BarChart("Row buffer outcomes", labels, new Axis("Share of reads", "%"));
    for (int i = 0; i < OUTCOME_LABELS.size(); i++) {
      String counter = MemoryFigures.ROW_OUTCOMES.get(i);
      chart.part(OUTCOME_LABELS.get(i), lengths(bar -> 100 * bar.perDramRead(counter)));
    }
    return chart;
  }

  private double[] lengths(ToDoubleFunction<MemoryFigures> figure) {
    return bars.stream().mapToDouble(figure).toArray();
  }
}
