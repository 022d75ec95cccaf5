package dev.corelocal.experiments.spi.report;

import dev.corelocal.engine.plugin.Interval;
import dev.corelocal.engine.plugin.Series;
import dev.corelocal.experiments.internal.page.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A run over time, in the same memory however long it is. Whenever the buckets are full, they are
 * joined in pairs, and from then on each takes twice as many intervals.
 */
final class Timeline {
  private static final double MICROSECONDS_PER_SECOND = 1e6;
  private static final Map<String, String> LABELS =
      Map.of("power.watts", "Power", "thermal.kelvin", "Temperature");

  final CoreGroups groups;
  final ChipSeries ipc;
  final ChipSeries l2Misses;
  final MemorySeries memory;
  final ChipSeries frequency;
  final ChipSeries voltage;

  /** The plugins' series, in the order of their declaration. */
  final List<ChipSeries> series = new ArrayList<>();

  private final double[] endSeconds = new double[BucketedSeries.BUCKETS];
  private int bucket;
  private long intervals;
  private long intervalsPerBucket = 1;
  private double intervalSeconds;
  private double warmUpSeconds;

  Timeline(int cores, List<Series> declared) {
    groups = new CoreGroups(cores);
    ipc = new ChipSeries(new Axis("IPC", ""), groups);
    l2Misses = new ChipSeries(new Axis("L2 misses", "per µs"), groups);
    memory = new MemorySeries(groups);
    frequency = new ChipSeries(new Axis("Frequency", "Hz"), groups);
    voltage = new ChipSeries(new Axis("Voltage", "× nominal"), groups);
    for (Series each : declared) {
      String label = LABELS.getOrDefault(each.fullName(), each.fullName());
      series.add(new ChipSeries(new Axis(label, each.unit()), groups));
    }
  }

  void beginInterval(Interval interval) {
    if (intervals == intervalsPerBucket * BucketedSeries.BUCKETS) {
      halve();
    }
    bucket = (int) (intervals++ / intervalsPerBucket);
    endSeconds[bucket] = interval.endSeconds();
    intervalSeconds = interval.seconds();
    if (!interval.measured()) {
      warmUpSeconds = interval.endSeconds();
    }
  }

  private void halve() {
    for (int joined = 0; joined < BucketedSeries.BUCKETS / 2; joined++) {
      endSeconds[joined] = endSeconds[2 * joined + 1];
    }
    List.of(ipc, l2Misses, frequency, voltage).forEach(ChipSeries::halve);
    memory.all().forEach(ChipSeries::halve);
    series.forEach(ChipSeries::halve);
    intervalsPerBucket *= 2;
  }

  void addChip(Sample sample) {
    add(ChipSeries::chip, sample);
  }

  /** A paused core counts as one at 0 Hz, and one that has ended has no frequency. */
  void addCore(int core, boolean isRunning, Sample sample) {
    int group = groups.groupOf(core);
    add(track -> track.groups().get(group), sample);
    if (isRunning || sample.cycles() > 0) {
      addLevel(frequency.groups().get(group), sample.cycles() > 0 ? (double) sample.hertz() : 0);
      addLevel(voltage.groups().get(group), sample.voltageRatio());
    }
  }

  private void add(Function<ChipSeries, BucketedSeries> lane, Sample sample) {
    if (sample.instructions().isPresent()) {
      double instructions = (double) sample.instructions().getAsLong();
      lane.apply(ipc).add(bucket, instructions, (double) sample.cycles());
    }
    if (sample.l2Misses().isPresent()) {
      double misses = (double) sample.l2Misses().getAsLong();
      lane.apply(l2Misses).add(bucket, misses, intervalSeconds * MICROSECONDS_PER_SECOND);
    }
    memory.add(lane, bucket, sample.memory(), intervalSeconds);
    for (int i = 0; i < series.size(); i++) {
      addLevel(lane.apply(series.get(i)), sample.series()[i]);
    }
  }

  /** Adds a value that held for the whole interval. */
  private void addLevel(BucketedSeries lane, double value) {
    if (!Double.isNaN(value)) {
      lane.add(bucket, value * intervalSeconds, intervalSeconds);
    }
  }

  /** Returns when each bucket that is in use ends. */
  double[] endSeconds() {
    return Arrays.copyOf(endSeconds, bucket + 1);
  }

  double seconds() {
    return endSeconds[bucket];
  }

  double warmUpSeconds() {
    return warmUpSeconds;
  }

  long intervalsPerBucket() {
    return intervalsPerBucket;
  }
}
