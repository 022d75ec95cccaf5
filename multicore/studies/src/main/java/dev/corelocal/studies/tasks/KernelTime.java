package dev.corelocal.studies.tasks;

import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ConstantRealDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.jspecify.annotations.Nullable;

/**
 * How long a kernel takes. Every distribution is given by its own mean and standard deviation.
 * Immutable.
 */
public record KernelTime(Distribution distribution, double meanSeconds, double deviationSeconds) {
  /** The shapes that times may have. */
  public enum Distribution {
    /** Always the mean. */
    FIXED,
    /** The bell curve. A simulation raises a draw below 1 ns to that. */
    NORMAL,
    /** Positive, and skewed to the right. */
    GAMMA,
    /** As that, with a longer tail. */
    LOG_NORMAL
  }

  /** Fewer samples than this show no shape. */
  private static final int LEAST_SAMPLES = 5;

  /** A spread below this share of the mean counts as none. */
  private static final double LEAST_SPREAD = 1e-6;

  /**
   * Checks that both figures are finite and not negative, and that only a fixed time has no spread.
   */
  public KernelTime {
    if (!(meanSeconds >= 0
        && deviationSeconds >= 0
        && Double.isFinite(meanSeconds + deviationSeconds))) {
      throw new IllegalArgumentException("a time must be finite and not negative");
    }
    if (distribution == Distribution.FIXED
        ? deviationSeconds > 0
        : meanSeconds == 0 || deviationSeconds == 0) {
      throw new IllegalArgumentException(
          "a fixed time has no deviation, and any other needs a mean and a deviation above 0");
    }
  }

  /** Returns a time that never varies. */
  public static KernelTime fixed(double seconds) {
    return new KernelTime(Distribution.FIXED, seconds, 0);
  }

  /**
   * Returns the normal, gamma or log-normal distribution that has the samples' mean and deviation,
   * and of those the least Kolmogorov-Smirnov distance from them. Matching the moments keeps a
   * run's total work right, whichever shape wins.
   *
   * @param seconds at least one sample
   */
  public static KernelTime fit(double[] seconds) {
    double mean = StatUtils.mean(seconds);
    double deviation = Math.sqrt(StatUtils.variance(seconds));
    if (seconds.length < LEAST_SAMPLES || deviation <= LEAST_SPREAD * mean) {
      return fixed(mean);
    }
    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    return Stream.of(Distribution.NORMAL, Distribution.GAMMA, Distribution.LOG_NORMAL)
        .map(shape -> new KernelTime(shape, mean, deviation))
        .min(
            Comparator.comparingDouble(
                time -> test.kolmogorovSmirnovStatistic(time.curve(null), seconds)))
        .orElseThrow();
  }

  double sample(RandomGenerator random) {
    return distribution == Distribution.FIXED ? meanSeconds : curve(random).sample();
  }

  /** Returns the distribution, which without a generator cannot be sampled. */
  private RealDistribution curve(@Nullable RandomGenerator random) {
    double spread = deviationSeconds / meanSeconds;
    double relativeVariance = spread * spread;
    return switch (distribution) {
      case FIXED -> new ConstantRealDistribution(meanSeconds);
      case NORMAL -> new NormalDistribution(random, meanSeconds, deviationSeconds);
      case GAMMA ->
          new GammaDistribution(random, 1 / relativeVariance, meanSeconds * relativeVariance);
      case LOG_NORMAL -> {
        double logVariance = StrictMath.log1p(relativeVariance);
        yield new LogNormalDistribution(
            random, StrictMath.log(meanSeconds) - logVariance / 2, Math.sqrt(logVariance));
      }
    };
  }
}
