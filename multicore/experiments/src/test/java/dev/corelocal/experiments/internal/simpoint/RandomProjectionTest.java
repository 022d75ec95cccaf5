package dev.corelocal.experiments.internal.simpoint;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomProjectionTest {
  @ParameterizedTest
  @CsvSource({"LINEAR, 0.36, 0.64", "SQUARE_ROOT, 0.6, 0.8"})
  void mixOfTwoBlocksLiesBetweenThemByTheirScaledShares(Scaling scaling, double a, double b) {
    RandomProjection projection = new RandomProjection(1, scaling);
    projection.visit(1, 500);
    double[] first = projection.takePoint();
    projection.visit(2, 7);
    double[] second = projection.takePoint();
    projection.visit(1, 360);
    projection.visit(2, 640);

    double[] mixed = projection.takePoint();

    for (int i = 0; i < mixed.length; i++) {
      assertThat(mixed[i]).isWithin(1e-12).of(a * first[i] + b * second[i]);
    }
  }
}
