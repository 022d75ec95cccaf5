package dev.corelocal.experiments.spi.report;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.engine.plugin.Interval;
import dev.corelocal.engine.plugin.Series;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static Sample sample(long instructions, long cycles, long misses, double watts) {
    return new Sample(
        OptionalLong.of(instructions),
        cycles,
        OptionalLong.of(misses),
        Map.of(),
        50,
        1,
        new double[] {watts});
  }

  private static Timeline timeline(int cores) {
    return new Timeline(cores, List.of(new Series("power.watts", "W")));
  }

  private static double integral(BucketedSeries lane, double[] ends) {
    double[] means = lane.means(ends.length);
    double sum = 0;
    for (int i = 0; i < ends.length; i++) {
      sum += means[i] * (ends[i] - (i == 0 ? 0 : ends[i - 1]));
    }
    return sum;
  }

  @Property(tries = 60, seed = "5")
  void thinningKeepsSumsAndPeaks(
      @ForAll @IntRange(min = 1, max = 20_000) int intervals, @ForAll long seed) {
    Random random = new Random(seed);
    Timeline timeline = timeline(1);
    double now = 0;
    double joules = 0;
    double peakWatts = 0;
    long allMisses = 0;
    for (int i = 0; i < intervals; i++) {
      double seconds = 1 + random.nextInt(4);
      double watts = random.nextInt(1_000_000);
      long misses = random.nextInt(100);
      now += seconds;
      joules += watts * seconds;
      peakWatts = Math.max(peakWatts, watts);
      allMisses += misses;
      timeline.beginInterval(new Interval(now, seconds, true));
      timeline.addChip(sample(1, 1, misses, watts));
    }

    double[] ends = timeline.endSeconds();
    BucketedSeries power = timeline.series.get(0).chip();
    assertThat(ends.length).isAtMost(512);
    assertThat(ends.length).isAtLeast(Math.min(intervals, 256));
    assertThat(ends[ends.length - 1]).isEqualTo(now);
    assertThat(integral(power, ends)).isWithin(joules * 1e-9).of(joules);
    assertThat(power.peak()).isEqualTo(peakWatts);
    assertThat(integral(timeline.l2Misses.chip(), ends) * 1e6)
        .isWithin(1e-3)
        .of((double) allMisses);
  }

  @Test
  void groupOfCoresHasTheIpcOfItsSumsAndThePeakOfItsHighest() {
    Timeline timeline = timeline(128);

    timeline.beginInterval(new Interval(1, 1, true));
    timeline.addCore(2, true, sample(300, 100, 0, 10));
    timeline.addCore(3, true, sample(100, 400, 0, 20));

    assertThat(timeline.ipc.groups().get(1).means(1)).isEqualTo(new double[] {0.8});
    assertThat(timeline.series.get(0).groups().get(1).means(1)).isEqualTo(new double[] {15});
    assertThat(timeline.series.get(0).corePeak()).isEqualTo(20);
  }

  @Test
  void memorysRatesAreThoseOfItsSums() {
    Timeline timeline = timeline(128);
    timeline.beginInterval(new Interval(2e-6, 2e-6, true));
    for (int core = 0; core < 2; core++) {
      Map<MemoryColumn, Long> counts =
          Map.of(
              MemoryColumn.L3_MISSES, 50L,
              MemoryColumn.BYTES, 8000L,
              MemoryColumn.ROW_HITS, 10L,
              MemoryColumn.ROW_MISSES, 10L * core,
              MemoryColumn.ROW_CONFLICTS, 50L * core,
              MemoryColumn.QUEUE_CYCLES, 120L);
      OptionalLong none = OptionalLong.empty();
      timeline.addCore(core, true, new Sample(none, 1, none, counts, 1, 1, new double[1]));
    }

    assertThat(
            timeline.memory.all().stream()
                .mapToDouble(it -> it.groups().get(0).means(1)[0])
                .toArray())
        .usingTolerance(1e-9)
        .containsExactly(25, 4, 25, 3)
        .inOrder();
  }

  @Test
  void pausedCoreIsAtZeroHertzAndAnEndedOneHasNoFrequency() {
    Timeline timeline = timeline(1);

    timeline.beginInterval(new Interval(1, 1, true));
    timeline.addCore(0, true, sample(0, 0, 0, 0));
    timeline.beginInterval(new Interval(2, 1, true));
    timeline.addCore(0, false, sample(5, 5, 0, 0));
    timeline.beginInterval(new Interval(3, 1, true));
    timeline.addCore(0, false, sample(0, 0, 0, 0));

    assertThat(timeline.frequency.groups().get(0).means(3))
        .isEqualTo(new double[] {0, 50, Double.NaN});
  }
}
