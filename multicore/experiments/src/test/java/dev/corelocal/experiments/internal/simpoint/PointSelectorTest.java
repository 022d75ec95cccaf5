package dev.corelocal.experiments.internal.simpoint;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.experiments.internal.simpoint.Selection.SimulationPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointSelectorTest {
  private static final long INTERVAL = 1000;

  @TempDir private Path folder;

  private PointSelector selector(long instructions, long seed, IntFunction<String> vector)
      throws IOException {
    Partition intervals = new Partition(instructions, INTERVAL);
    Path file =
        Files.write(
            folder.resolve("bb"), IntStream.range(0, intervals.count()).mapToObj(vector).toList());
    return new PointSelector(
        ProjectedIntervals.of(file, seed, Scaling.LINEAR, folder.resolve("points"), count -> {}),
        intervals,
        seed);
  }

  /** Returns the vector of an interval that runs two blocks of its own phase. */
  private static String inPhase(int phase, int shift) {
    return "T:%s:%s :%s:%s ".formatted(2 * phase + 1, 500 + shift, 2 * phase + 2, 500 - shift);
  }

  private static List<Double> weightsOf(Selection selection) {
    return selection.points().stream().map(SimulationPoint::weight).toList();
  }

  private static double estimate(Selection selection, IntToDoubleFunction cpi) {
    return selection.points().stream()
        .mapToDouble(point -> point.weight() * cpi.applyAsDouble(point.interval()))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void findsPlantedPhasesWithTheirShares(long seed) throws IOException {
    Random noise = new Random(seed);
    int[] phaseByTenth = {0, 1, 0, 2, 1, 0, 0, 2, 1, 0};
    Selection selection =
        selector(100_000, seed, i -> inPhase(phaseByTenth[i / 10], noise.nextInt(3)))
            .onePerPhase(30);

    assertThat(weightsOf(selection)).containsExactly(0.5, 0.3, 0.2);
    for (int i = 0; i < 100; i++) {
      int point = selection.points().get(selection.clusters().get(i)).interval();
      assertThat(phaseByTenth[point / 10]).isEqualTo(phaseByTenth[i / 10]);
    }
  }

  @Test
  void picksTheIntervalNearestTheCentroid() throws IOException {
    int[] shifts = {-300, 10, 200, -200, 290};
    assertThat(selector(5000, 1, i -> inPhase(0, shifts[i])).onePerPhase(1).points())
        .containsExactly(new SimulationPoint(1, 1));
  }

  @Test
  void picksTheMiddleOfEqualIntervals() throws IOException {
    assertThat(selector(41_000, 1, i -> inPhase(0, 0)).onePerPhase(30).points())
        .containsExactly(new SimulationPoint(20, 1));
  }

  @Test
  void shortLastIntervalCountsByItsInstructions() throws IOException {
    Selection selection = selector(3200, 1, i -> inPhase(i / 3, 0)).onePerPhase(2);
    assertThat(selection.points())
        .containsExactly(
            new SimulationPoint(1, 3000.0 / 3200), new SimulationPoint(3, 200.0 / 3200));
  }

  @Test
  void lastFewInstructionsGetNoRegion() throws IOException {
    Selection selection = selector(50_010, 1, i -> inPhase(i / 50, 0)).severalPerPhase(30);
    assertThat(selection.points().stream().map(SimulationPoint::interval).toList())
        .doesNotContain(50);
  }

  @Test
  void noticesCodeThatSlowsDownOnOtherData() throws IOException {
    // The last 30% take three times as long, which one region would miss by 37% or more.
    Selection selection = selector(1_000_000, 1, i -> inPhase(0, 0)).severalPerPhase(30);
    assertThat(estimate(selection, i -> i < 700 ? 1 : 3)).isWithin(0.065).of(1.6);
  }

  @Test
  void subsampleOfALongProgramFindsAPhaseThatComesLate() throws IOException {
    Selection selection =
        selector(12_000_000, 1, i -> inPhase(i < 11_880 ? 0 : 1, 0)).onePerPhase(4);
    assertThat(weightsOf(selection)).containsExactly(0.99, 0.01).inOrder();
  }

  @Test
  void eachWeightIsTheShareOfItsClusterOnRandomPrograms() throws IOException {
    for (long seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      long instructions = 1L + random.nextInt(1 << random.nextInt(17));
      int most = 1 + random.nextInt(20);
      int noise = 1 + random.nextInt(2) * 400;
      PointSelector selector =
          selector(instructions, seed, i -> inPhase(random.nextInt(4), random.nextInt(noise)));
      Selection selection =
          seed % 2 == 0 ? selector.onePerPhase(most) : selector.severalPerPhase(most);

      long[] counts = new long[selection.points().size()];
      for (long instruction = 0; instruction < instructions; instruction++) {
        counts[selection.clusters().get((int) (instruction / INTERVAL))]++;
      }
      assertThat(counts.length).isAtMost(most);
      for (int cluster = 0; cluster < counts.length; cluster++) {
        SimulationPoint point = selection.points().get(cluster);
        assertWithMessage("seed %s", seed)
            .that(point.weight())
            .isEqualTo((double) counts[cluster] / instructions);
        assertThat(selection.clusters().get(point.interval())).isEqualTo(cluster);
      }
    }
  }
}
