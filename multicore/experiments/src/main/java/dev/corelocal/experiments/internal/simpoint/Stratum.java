package dev.corelocal.experiments.internal.simpoint;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.clustering.CentroidCluster;
import org.hipparchus.random.RandomGenerator;

/**
 * Intervals of one phase that one region is to stand for. Their points include the time.
 *
 * @param phase the index of that phase
 */
record Stratum(int phase, List<Interval> members) {
  /** Splits strata in two until there are so many, or each has only one interval. */
  static List<Stratum> split(List<Stratum> phases, int count, RandomGenerator random) {
    List<Stratum> strata = new ArrayList<>(phases);
    while (strata.size() < count) {
      Stratum worst = strata.stream().max(comparingDouble(Stratum::expectedError)).orElseThrow();
      if (worst.members.size() == 1) {
        break;
      }
      strata.remove(worst);
      for (CentroidCluster<Interval> half : Clustering.of(worst.members, 2, random).clusters()) {
        strata.add(new Stratum(worst.phase, half.getPoints()));
      }
    }
    return strata;
  }

  /** A stratum adds its variance, times its weight squared, to the variance of an estimate. */
  private double expectedError() {
    double[] centroid = centroid();
    double distortion = 0;
    for (Interval member : members) {
      distortion += member.squaredDistanceTo(centroid);
    }
    return members.size() * distortion;
  }

  double[] centroid() {
    double[] centroid = new double[members.get(0).getPoint().length];
    for (Interval member : members) {
      for (int dimension = 0; dimension < centroid.length; dimension++) {
        centroid[dimension] += member.getPoint()[dimension] / members.size();
      }
    }
    return centroid;
  }
}
