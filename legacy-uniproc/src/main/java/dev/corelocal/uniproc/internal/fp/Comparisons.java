package dev.corelocal.uniproc.internal.fp;

/** The operations that order two values. */
public final class Comparisons {
  private final FloatStatus status;

  /** Creates comparisons that raise their flags in {@code status}. */
  public Comparisons(FloatStatus status) {
    this.status = status;
  }

  /** Returns {@code a == b}. Only a signaling NaN is invalid. */
  public boolean isEqual(FloatFormat format, long a, long b) {
    refuseSignaling(format, a, b);
    return format.toHost(a) == format.toHost(b);
  }

  /** Returns {@code a < b}. Any NaN is invalid. */
  public boolean isLess(FloatFormat format, long a, long b) {
    refuseNan(format, a, b);
    return format.toHost(a) < format.toHost(b);
  }

  /** Returns {@code a <= b}. Any NaN is invalid. */
  public boolean isLessOrEqual(FloatFormat format, long a, long b) {
    refuseNan(format, a, b);
    return format.toHost(a) <= format.toHost(b);
  }

  /** Returns {@code a < b}. Only a signaling NaN is invalid. */
  public boolean isLessQuietly(FloatFormat format, long a, long b) {
    refuseSignaling(format, a, b);
    return format.toHost(a) < format.toHost(b);
  }

  /** Returns {@code a <= b}. Only a signaling NaN is invalid. */
  public boolean isLessOrEqualQuietly(FloatFormat format, long a, long b) {
    refuseSignaling(format, a, b);
    return format.toHost(a) <= format.toHost(b);
  }

  /** Returns the lesser value, where -0 is below +0 and a number is preferred to a NaN. */
  public long minimum(FloatFormat format, long a, long b) {
    return choose(format, a, b, Double.compare(format.toHost(a), format.toHost(b)) < 0);
  }

  /** Returns the greater value, where -0 is below +0 and a number is preferred to a NaN. */
  public long maximum(FloatFormat format, long a, long b) {
    return choose(format, a, b, Double.compare(format.toHost(a), format.toHost(b)) > 0);
  }

  /** Returns the {@link #minimum}, or a NaN if either value is one. */
  public long minimumOrNan(FloatFormat format, long a, long b) {
    return unlessNan(format, a, b, minimum(format, a, b));
  }

  /** Returns the {@link #maximum}, or a NaN if either value is one. */
  public long maximumOrNan(FloatFormat format, long a, long b) {
    return unlessNan(format, a, b, maximum(format, a, b));
  }

  private static long unlessNan(FloatFormat format, long a, long b, long result) {
    return format.isNan(a) || format.isNan(b) ? format.canonicalNan() : result;
  }

  private long choose(FloatFormat format, long a, long b, boolean prefersFirst) {
    refuseSignaling(format, a, b);
    if (format.isNan(a)) {
      return format.isNan(b) ? format.canonicalNan() : b;
    }
    return prefersFirst || format.isNan(b) ? a : b;
  }

  private void refuseSignaling(FloatFormat format, long a, long b) {
    if (format.isSignaling(a) || format.isSignaling(b)) {
      status.raise(FloatStatus.INVALID);
    }
  }

  private void refuseNan(FloatFormat format, long a, long b) {
    if (format.isNan(a) || format.isNan(b)) {
      status.raise(FloatStatus.INVALID);
    }
  }
}
