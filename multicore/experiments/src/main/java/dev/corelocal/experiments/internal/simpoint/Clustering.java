package dev.corelocal.experiments.internal.simpoint;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.clustering.CentroidCluster;
import org.hipparchus.clustering.KMeansPlusPlusClusterer;
import org.hipparchus.clustering.distance.EuclideanDistance;
import org.hipparchus.random.RandomGenerator;

/**
 * Intervals as k-means has grouped them.
 *
 * @param clusters none of which is empty
 * @param score the Bayesian information criterion (BIC), which is higher for a better fit
 */
record Clustering(List<CentroidCluster<Interval>> clusters, double score) {
  private static final int STARTS = 5;
  private static final int MOST_ITERATIONS = 100;

  /**
   * Points this close differ in about a thousandth of their instructions. Without a floor, equal
   * vectors would score infinitely, and nearly equal ones would be told apart.
   */
  private static final double LEAST_VARIANCE = 1e-6;

  /** Returns the best of several random starts. There must be {@code k} different points. */
  static Clustering of(List<Interval> intervals, int k, RandomGenerator random) {
    KMeansPlusPlusClusterer<Interval> kMeans =
        new KMeansPlusPlusClusterer<>(k, MOST_ITERATIONS, new EuclideanDistance(), random);
    return Stream.generate(() -> scored(kMeans.cluster(intervals), intervals.size()))
        .limit(STARTS)
        .max(comparingDouble(Clustering::score))
        .orElseThrow();
  }

  /** Takes the clusters for spherical Gaussians of one variance, as SimPoint does. */
  private static Clustering scored(List<CentroidCluster<Interval>> all, int points) {
    List<CentroidCluster<Interval>> clusters =
        all.stream().filter(cluster -> !cluster.getPoints().isEmpty()).toList();
    double distortion = 0;
    double likelihood = 0;
    for (CentroidCluster<Interval> cluster : clusters) {
      for (Interval interval : cluster.getPoints()) {
        distortion += interval.squaredDistanceTo(cluster.getCenter().getPoint());
      }
      double size = cluster.getPoints().size();
      likelihood += size * StrictMath.log(size / points);
    }
    double dimensions = clusters.get(0).getCenter().getPoint().length;
    double coordinates = points * dimensions;
    double variance = Math.max(LEAST_VARIANCE, distortion / coordinates);
    likelihood -= coordinates * (StrictMath.log(2 * Math.PI * variance) + 1) / 2;
    double parameters = clusters.size() * (dimensions + 1);
    return new Clustering(clusters, likelihood - parameters / 2 * StrictMath.log(points));
  }
}
