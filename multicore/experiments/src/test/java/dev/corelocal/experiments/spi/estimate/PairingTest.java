package dev.corelocal.experiments.spi.estimate;

import static com.google.common.truth.Truth.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PairingTest {
  @Test
  void eachStretchWithTheSameRegionsIsOneRun() {
    List<Pairing> runs =
        Pairing.allOf(List.of(new double[] {0.5, 0.5}, new double[] {0.2, 0.6, 0.2}));

    assertThat(runs.stream().map(Pairing::regions).toList())
        .containsExactly(List.of(0, 0), List.of(0, 1), List.of(1, 1), List.of(1, 2))
        .inOrder();
    assertThat(runs.stream().mapToDouble(Pairing::weight).toArray())
        .usingTolerance(1e-15)
        .containsExactly(0.2, 0.3, 0.3, 0.2)
        .inOrder();
  }

  @Test
  void endsThatDifferOnlyByRoundingCostNoRun() {
    assertThat(Pairing.allOf(List.of(new double[] {0.1, 0.2, 0.7}, new double[] {0.3, 0.7})))
        .hasSize(3);
  }

  @Test
  void copiesStayInTheSameRegion() {
    List<Pairing> runs = Pairing.allOf(Collections.nCopies(3, new double[] {1, 7, 3}));

    assertThat(runs.stream().map(Pairing::regions).toList())
        .containsExactly(List.of(0, 0, 0), List.of(1, 1, 1), List.of(2, 2, 2));
  }

  @Test
  void everyRegionGetsItsWeightInNoMoreRunsThanThereAreRegions() {
    Random random = new Random(18);
    for (int trial = 0; trial < 500; trial++) {
      List<double[]> programs =
          Stream.generate(() -> randomWeights(random)).limit(1 + random.nextInt(8)).toList();

      List<Pairing> runs = Pairing.allOf(programs);

      int changes = programs.stream().mapToInt(weights -> weights.length - 1).sum();
      assertThat(runs.size()).isAtMost(changes + 1);
      for (int program = 0; program < programs.size(); program++) {
        double[] weights = programs.get(program);
        double total = Arrays.stream(weights).sum();
        double[] given = new double[weights.length];
        for (Pairing run : runs) {
          given[run.regions().get(program)] += run.weight() * total;
        }
        assertThat(given).usingTolerance(1e-12 * total).containsExactly(weights).inOrder();
      }
    }
  }

  /** Small whole numbers make programs' ends coincide, and some regions weigh nothing. */
  private static double[] randomWeights(Random random) {
    int largest = random.nextBoolean() ? 4 : 10_000;
    double[] weights = random.ints(1 + random.nextInt(30), 0, largest).asDoubleStream().toArray();
    weights[random.nextInt(weights.length)]++;
    return weights;
  }
}
