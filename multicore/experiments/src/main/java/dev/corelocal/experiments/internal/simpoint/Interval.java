package dev.corelocal.experiments.internal.simpoint;

import com.google.common.primitives.Doubles;
import org.hipparchus.clustering.Clusterable;

/** One interval of a program, as the point to which its vector was projected. Immutable. */
final class Interval implements Clusterable {
  private final int number;
  private final double[] point;

  Interval(int number, double[] point) {
    this.number = number;
    this.point = point;
  }

  /** Returns its place in the program, from 0. */
  int number() {
    return number;
  }

  @Override
  public double[] getPoint() {
    return point;
  }

  /** Returns this interval with one more coordinate. */
  Interval extendedBy(double coordinate) {
    return new Interval(number, Doubles.concat(point, new double[] {coordinate}));
  }

  double squaredDistanceTo(double[] other) {
    double sum = 0;
    for (int dimension = 0; dimension < point.length; dimension++) {
      double difference = point[dimension] - other[dimension];
      sum += difference * difference;
    }
    return sum;
  }
}
