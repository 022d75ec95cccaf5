package dev.corelocal.experiments.spi.report;

import dev.corelocal.experiments.internal.page.Axis;
import dev.corelocal.experiments.internal.page.Chart;
import dev.corelocal.experiments.internal.page.GridChart;
import dev.corelocal.experiments.internal.page.LineChart;
import dev.corelocal.experiments.internal.page.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The part of a report that shows each quantity over time. */
final class TimeCharts {
  private static final Axis TIME = new Axis("Simulated time", "s");

  /** More lines than this cannot be told apart, so each core then gets a row of colours. */
  private static final int MOST_LINES = 8;

  private final Timeline timeline;
  private final double[] ends;

  TimeCharts(Timeline timeline) {
    this.timeline = timeline;
    ends = timeline.endSeconds();
  }

  void addTo(Page page) {
    page.heading("Over time").remark(remark());
    List<ChipSeries> tracks = new ArrayList<>(List.of(timeline.ipc, timeline.l2Misses));
    tracks.addAll(timeline.memory.all());
    tracks.addAll(timeline.series);
    tracks.add(timeline.frequency);
    if (timeline.voltage.coreTrough() != 1 || timeline.voltage.corePeak() != 1) {
      tracks.add(timeline.voltage);
    }
    // Single charts come last, so that the chip and its cores stay side by side.
    List<Chart> pairs = new ArrayList<>();
    List<Chart> singles = new ArrayList<>();
    for (ChipSeries track : tracks) {
      List<Chart> charts = chartsOf(track);
      (charts.size() == 2 ? pairs : singles).addAll(charts);
    }
    pairs.addAll(singles);
    page.charts(pairs);
  }

  private String remark() {
    String points =
        timeline.intervalsPerBucket() == 1
            ? "Each point is one interval."
            : "Each point is the mean of %s intervals, and the chip's band spans their extremes."
                .formatted(Figures.count(timeline.intervalsPerBucket()));
    String rows =
        timeline.groups.size() == 1
            ? ""
            : " Each row is the mean of " + timeline.groups.size() + " cores.";
    return points
        + rows
        + " Drag over a chart or press + to zoom them all, and double-click or press 0 to go back.";
  }

  private List<Chart> chartsOf(ChipSeries track) {
    String label = track.axis().label();
    if (timeline.groups.cores() == 1 && !track.chip().isEmpty()) {
      LineChart both = ofChip(label, track);
      double[] core = track.groups().get(0).means(ends.length);
      boolean differs = !Arrays.equals(core, track.chip().means(ends.length));
      return List.of(track.hasCoreValues() && differs ? addCores(both, track) : both);
    }
    List<Chart> charts = new ArrayList<>();
    if (!track.chip().isEmpty()) {
      charts.add(ofChip(label + ", whole chip", track));
    }
    if (track.hasCoreValues()) {
      String title = timeline.groups.cores() == 1 ? label : label + " by core";
      charts.add(
          ofCores(title, track)
              .caption(range("A core", track.coreTrough(), track.corePeak(), track)));
    }
    return charts;
  }

  private LineChart ofChip(String title, ChipSeries track) {
    BucketedSeries lane = track.chip();
    LineChart chart = lines(title, track).mainLine("chip", lane.means(ends.length));
    if (timeline.intervalsPerBucket() > 1) {
      chart.band(lane.lowest(ends.length), lane.highest(ends.length));
    }
    chart.caption(range("The chip", lane.trough(), lane.peak(), track));
    return chart;
  }

  private Chart ofCores(String title, ChipSeries track) {
    if (track.groups().size() <= MOST_LINES) {
      return addCores(lines(title, track), track);
    }
    // Rows that all have one colour would say less than a line.
    if ((float) track.coreTrough() == (float) track.corePeak()) {
      double[] level = new double[ends.length];
      Arrays.fill(level, track.corePeak());
      return lines(title, track).line("cores", level);
    }
    return grid(title, track);
  }

  private LineChart addCores(LineChart chart, ChipSeries track) {
    for (int group = 0; group < track.groups().size(); group++) {
      chart.line(timeline.groups.name(group), track.groups().get(group).means(ends.length));
    }
    return chart;
  }

  private LineChart lines(String title, ChipSeries track) {
    double[] middles = new double[ends.length];
    Arrays.setAll(middles, i -> ((i == 0 ? 0 : ends[i - 1]) + ends[i]) / 2);
    return new LineChart(title, TIME, middles, track.axis())
        .xRange(0, timeline.seconds())
        .shadeUntil(timeline.warmUpSeconds(), "warm-up");
  }

  private GridChart grid(String title, ChipSeries track) {
    GridChart chart = new GridChart(title, TIME, ends, track.axis());
    for (int group = 0; group < track.groups().size(); group++) {
      chart.row(timeline.groups.name(group), track.groups().get(group).means(ends.length));
    }
    return chart;
  }

  private static String range(String part, double trough, double peak, ChipSeries track) {
    String least = Figures.of(trough, track.axis().unit());
    String most = Figures.of(peak, track.axis().unit());
    return least.equals(most)
        ? "Always " + most + "."
        : part + "'s intervals range from " + least + " to " + most + ".";
  }
}
