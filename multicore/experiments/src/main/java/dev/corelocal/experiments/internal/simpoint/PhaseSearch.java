package dev.corelocal.experiments.internal.simpoint;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.clustering.DoublePoint;
import org.hipparchus.random.RandomGenerator;

/** Finds a program's phases as SimPoint does: the fewest clusters that score nearly the best. */
final class PhaseSearch {
  /** How far from the worst score to the best a clustering must come. */
  private static final double SCORE_THRESHOLD = 0.9;

  private final List<Interval> intervals;
  private final RandomGenerator random;
  private final SortedMap<Integer, Clustering> triedByK = new TreeMap<>();

  private PhaseSearch(List<Interval> intervals, RandomGenerator random) {
    this.intervals = intervals;
    this.random = random;
  }

  static Clustering findPhases(List<Interval> intervals, int most, RandomGenerator random) {
    long different =
        intervals.stream().map(interval -> new DoublePoint(interval.getPoint())).distinct().count();
    return new PhaseSearch(intervals, random).bisect((int) Math.min(most, different));
  }

  private Clustering bisect(int most) {
    int low = 1;
    int high = most;
    clusterInto(low);
    clusterInto(high);
    while (high - low > 1) {
      int middle = (low + high) / 2;
      clusterInto(middle);
      if (fewestGoodClusters() <= middle) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return clusterInto(fewestGoodClusters());
  }

  private Clustering clusterInto(int k) {
    return triedByK.computeIfAbsent(k, any -> Clustering.of(intervals, k, random));
  }

  private int fewestGoodClusters() {
    DoubleSummaryStatistics scores =
        triedByK.values().stream().mapToDouble(Clustering::score).summaryStatistics();
    double needed = SCORE_THRESHOLD * (scores.getMax() - scores.getMin());
    return triedByK.entrySet().stream()
        .filter(tried -> tried.getValue().score() - scores.getMin() >= needed)
        .findFirst()
        .orElseThrow()
        .getKey();
  }
}
