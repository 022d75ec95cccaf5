package dev.corelocal.experiments.internal.simpoint;

/** What falls to one cluster as all of a program's intervals go by. It is not thread-safe. */
final class Tally {
  private final double[] centroid;
  private long instructions;
  private int nearest = -1;
  private double nearestDistance = Double.POSITIVE_INFINITY;

  Tally(double[] centroid) {
    this.centroid = centroid;
  }

  double squaredDistanceTo(Interval interval) {
    return interval.squaredDistanceTo(centroid);
  }

  /** Adds an interval. A short one stands for the cluster only if nothing else can. */
  void add(Interval interval, long length, boolean isShort) {
    instructions += length;
    double distance = isShort ? Double.MAX_VALUE : squaredDistanceTo(interval);
    if (distance < nearestDistance) {
      nearestDistance = distance;
      nearest = interval.number();
    }
  }

  long instructions() {
    return instructions;
  }

  /** Returns the number of the interval that is nearest to the centroid. */
  int nearest() {
    return nearest;
  }
}
