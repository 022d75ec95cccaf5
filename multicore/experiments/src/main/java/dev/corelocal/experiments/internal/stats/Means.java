package dev.corelocal.experiments.internal.stats;

import java.util.stream.DoubleStream;

/** Means that have the same bits on every JDK. */
public final class Means {
  private Means() {}

  /**
   * Returns the geometric mean. That is NaN if any value is, since a mean without it could not be
   * compared with the others.
   */
  public static double geometric(DoubleStream values) {
    double[] all = values.toArray();
    if (all.length == 1) {
      return all[0];
    }
    double sum = 0;
    for (double value : all) {
      sum += StrictMath.log(value);
    }
    return StrictMath.exp(sum / all.length);
  }
}
