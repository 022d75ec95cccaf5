package dev.corelocal.uniproc.internal.fp;

/** Converts between binary16 and the host's double, which Java 17 cannot do by itself. */
final class HalfPrecision {
  private static final int FRACTION_BITS = 10;
  private static final int HIDDEN_BIT = 1 << FRACTION_BITS;
  private static final int MIN_EXPONENT = -14;
  private static final int INFINITY = 0x7c00;
  private static final int SIGN = 0x8000;

  /** The first power of two that is too large, and whose bits would be those of infinity. */
  private static final double OVERFLOW = 0x1p16;

  private HalfPrecision() {}

  static double toDouble(long value) {
    int bits = (int) value & (SIGN - 1);
    double magnitude;
    if (bits >= INFINITY) {
      magnitude = bits == INFINITY ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      int scale = Math.max((bits >> FRACTION_BITS) - 1, 0);
      double digits = bits - scale * HIDDEN_BIT;
      magnitude = Math.scalb(digits, scale + MIN_EXPONENT - FRACTION_BITS);
    }
    return (value & SIGN) == 0 ? magnitude : -magnitude;
  }

  /** Rounds a double that is not a NaN to the nearest half, with ties to even. */
  static long fromDouble(double value) {
    double magnitude = Math.min(Math.abs(value), OVERFLOW);
    int exponent = Math.max(Math.getExponent(magnitude), MIN_EXPONENT);
    long digits = (long) Math.rint(Math.scalb(magnitude, FRACTION_BITS - exponent));
    // The leading one, and any carry out of it, add to the exponent field.
    long bits = (long) (exponent - MIN_EXPONENT) * HIDDEN_BIT + digits;
    return Double.doubleToRawLongBits(value) < 0 ? bits | SIGN : bits;
  }
}
