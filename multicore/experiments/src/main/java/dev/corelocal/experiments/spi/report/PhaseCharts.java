package dev.corelocal.experiments.spi.report;

import com.google.common.math.LongMath;
import dev.corelocal.experiments.internal.page.Axis;
import dev.corelocal.experiments.internal.page.Chart;
import dev.corelocal.experiments.internal.page.GridChart;
import dev.corelocal.experiments.internal.page.LineChart;
import dev.corelocal.experiments.internal.page.Page;
import dev.corelocal.experiments.spi.estimate.Estimate;
import dev.corelocal.experiments.spi.estimate.RegionFigures;
import dev.corelocal.experiments.spi.estimate.SampledProgram;
import dev.corelocal.experiments.spi.sample.SampleManifest;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The charts of one sampled program's phases, from its first instruction to its last. */
final class PhaseCharts {
  private static final int MOST_PROGRAMS = 8;
  private static final int MOST_CELLS = 512;
  private static final double MILLION = 1e6;
  private static final Axis IPC = new Axis("IPC", "");

  private final String name;
  private final SampleManifest sample;
  private final List<RegionFigures> regions;
  private final long intervalsPerCell;

  /** Where each cell ends, in millions of instructions. */
  private final double[] ends;

  /** Charts with the same label share their zoom, which is right only within one program. */
  private final Axis position;

  private PhaseCharts(int core, SampleManifest sample, List<RegionFigures> regions) {
    this.name = "Core %s, %s".formatted(core, sample.workload());
    this.sample = sample;
    this.regions = regions;
    position = new Axis("Millions of instructions on core " + core, "");
    long intervals =
        LongMath.divide(sample.instructions(), sample.interval(), RoundingMode.CEILING);
    intervalsPerCell = LongMath.divide(intervals, MOST_CELLS, RoundingMode.CEILING);
    ends = new double[(int) LongMath.divide(intervals, intervalsPerCell, RoundingMode.CEILING)];
    long cellLength = intervalsPerCell * sample.interval();
    Arrays.setAll(ends, cell -> Math.min((cell + 1) * cellLength, sample.instructions()) / MILLION);
  }

  /** Adds the charts of the first few different samples. */
  static void addTo(Page page, Estimate estimate) {
    List<Chart> charts = new ArrayList<>();
    Set<SampleManifest> shown = new HashSet<>();
    for (int core = 0; core < estimate.workloads() && shown.size() < MOST_PROGRAMS; core++) {
      Optional<SampleManifest> sample = estimate.mix().sampleOf(core).map(SampledProgram::manifest);
      if (sample.isPresent() && shown.add(sample.get())) {
        charts.addAll(new PhaseCharts(core, sample.get(), estimate.regionsOf(core)).charts());
      }
    }
    page.heading("Phases").charts(charts);
  }

  private List<Chart> charts() {
    LineChart ipc = new LineChart(name + ": IPC", position, middles(), IPC);
    ipc.xRange(0, ends[ends.length - 1]);
    if (sample.clusters().isEmpty()) {
      String caption = "The sample does not say which intervals each region stands for.";
      return List.of(ipc.marks("regions", regionMarks()).caption(caption).wide());
    }
    ipc.mainLine("estimate", estimatedIpcs()).marks("regions", regionMarks());
    String each = intervalsPerCell == 1 ? "" : " Each step is " + intervalsPerCell + " intervals.";
    return List.of(
        ipc.caption("Each interval has the IPC of its cluster's region." + each).wide(),
        clusters()
            .caption("A region's row has colour in the intervals that it stands for." + each)
            .wide());
  }

  private double[] middles() {
    double[] middles = new double[ends.length];
    Arrays.setAll(middles, cell -> ((cell == 0 ? 0 : ends[cell - 1]) + ends[cell]) / 2);
    return middles;
  }

  private double[] regionMarks() {
    double[] marks = emptyCells();
    regions.forEach(region -> marks[cellOf(region.region().interval())] = ipcOf(region.id()));
    return marks;
  }

  /** A cell's intervals have equal instructions, so it is their CPIs that are averaged. */
  private double[] estimatedIpcs() {
    double[] intervals = new double[ends.length];
    double[] cpis = new double[ends.length];
    for (int interval = 0; interval < sample.clusters().length(); interval++) {
      intervals[cellOf(interval)]++;
      cpis[cellOf(interval)] += 1 / ipcOf(sample.clusters().get(interval));
    }
    double[] ipcs = new double[ends.length];
    Arrays.setAll(ipcs, cell -> intervals[cell] / cpis[cell]);
    return ipcs;
  }

  private GridChart clusters() {
    double[][] rows = new double[regions.size()][];
    Arrays.setAll(rows, region -> emptyCells());
    for (int interval = 0; interval < sample.clusters().length(); interval++) {
      int region = sample.clusters().get(interval);
      rows[region][cellOf(interval)] = ipcOf(region);
    }
    GridChart chart = new GridChart(name + ": clusters", position, ends, IPC);
    regions.forEach(region -> chart.row("region " + region.id(), rows[region.id()]));
    return chart;
  }

  private double ipcOf(int region) {
    double ipc = regions.get(region).figures().ipc();
    return ipc == 0 ? Double.NaN : ipc;
  }

  private int cellOf(int interval) {
    return (int) Math.min(interval / intervalsPerCell, ends.length - 1);
  }

  private double[] emptyCells() {
    double[] cells = new double[ends.length];
    Arrays.fill(cells, Double.NaN);
    return cells;
  }
}
