package dev.corelocal.uniproc.internal.fp;

import static dev.corelocal.uniproc.internal.fp.FloatFormat.LEADING_BIT;

/** Conversions between the formats, and to and from integers. */
public final class Conversions {
  private final FloatStatus status;

  /** Creates conversions that raise their flags in {@code status}. */
  public Conversions(FloatStatus status) {
    this.status = status;
  }

  /** Converts a value of one format to another. */
  public long toFormat(FloatFormat target, FloatFormat source, long value, int mode) {
    if (source.isNan(value)) {
      return convertNan(target, source, value);
    }
    if (target == FloatFormat.DOUBLE || source.isZero(value) || source.isInfinite(value)) {
      return target.fromHost(source.toHost(value));
    }
    boolean negative = source.isNegative(value);
    return Rounding.round(
        target, negative, source.exponent(value), source.significand(value), mode, status);
  }

  /** Converts a signed integer. */
  public long fromSigned(FloatFormat format, long integer, int mode) {
    return fromMagnitude(format, integer < 0, integer < 0 ? -integer : integer, mode);
  }

  /** Converts an unsigned integer. */
  public long fromUnsigned(FloatFormat format, long integer, int mode) {
    return fromMagnitude(format, false, integer, mode);
  }

  /** Rounds to a signed integer of so many bits. What does not fit saturates, and is invalid. */
  public long toSigned(FloatFormat format, long value, int bits, int mode) {
    long limit = 1L << (bits - 1);
    return toInteger(format, value, limit, limit - 1, mode);
  }

  /** Rounds to an unsigned integer of so many bits. What does not fit saturates, and is invalid. */
  public long toUnsigned(FloatFormat format, long value, int bits, int mode) {
    return toInteger(format, value, 0, -1L >>> (Long.SIZE - bits), mode);
  }

  /**
   * Rounds toward zero, and returns the low 32 bits of an integer of any size. The flags are those
   * of {@link #toSigned}.
   */
  public int toWrappedWord(FloatFormat format, long value) {
    long saturated = toSigned(format, value, Integer.SIZE, Rounding.TOWARD_ZERO);
    int exponent = format.exponent(value);
    if (!format.isFinite(value) || exponent >= LEADING_BIT + Integer.SIZE) {
      return 0;
    }
    if (exponent < Integer.SIZE - 1) {
      return (int) saturated;
    }
    long digits = format.significand(value);
    int shift = exponent - LEADING_BIT;
    long magnitude = shift >= 0 ? digits << shift : digits >>> -shift;
    return (int) (format.isNegative(value) ? -magnitude : magnitude);
  }

  /** Rounds to a whole number of the same format, and is never inexact. */
  public long toIntegral(FloatFormat format, long value, int mode) {
    if (format.isNan(value)) {
      return convertNan(format, format, value);
    }
    int exponent = format.exponent(value);
    if (format.isZero(value) || exponent >= format.fractionBits()) {
      return value;
    }
    boolean negative = format.isNegative(value);
    long magnitude = roundMagnitude(format.significand(value), exponent, negative, mode);
    return format.sign(negative) | format.fromHost((double) magnitude);
  }

  /** Does what {@link #toIntegral} does, but is inexact if that changes a number. */
  public long toIntegralExactly(FloatFormat format, long value, int mode) {
    long result = toIntegral(format, value, mode);
    if (result != value && !format.isNan(value)) {
      status.raise(FloatStatus.INEXACT);
    }
    return result;
  }

  private long convertNan(FloatFormat target, FloatFormat source, long nan) {
    status.raise(source.isSignaling(nan) ? FloatStatus.INVALID : 0);
    return target.canonicalNan();
  }

  /** Rounds a significand to an integer. Its exponent is below {@code LEADING_BIT}. */
  private static long roundMagnitude(long digits, int exponent, boolean negative, int mode) {
    int fractionBits = Math.min(LEADING_BIT - exponent, Long.SIZE - 1);
    long kept = Rounding.shiftRightSticky(digits, LEADING_BIT - exponent - fractionBits);
    return Rounding.shiftRight(kept, fractionBits, negative, mode);
  }

  private long fromMagnitude(FloatFormat format, boolean negative, long magnitude, int mode) {
    if (magnitude >>> format.fractionBits() == 0) {
      return format.sign(negative) | format.fromHost((double) magnitude);
    }
    int exponent = Long.SIZE - 1 - Long.numberOfLeadingZeros(magnitude);
    long significand =
        exponent > LEADING_BIT
            ? Rounding.shiftRightSticky(magnitude, 1)
            : magnitude << (LEADING_BIT - exponent);
    return Rounding.round(format, negative, exponent, significand, mode, status);
  }

  /** The limits are the unsigned magnitudes of the least and the greatest integer. */
  private long toInteger(
      FloatFormat format, long value, long negativeLimit, long positiveLimit, int mode) {
    if (format.isZero(value)) {
      return 0;
    }
    boolean negative = format.isNegative(value) && !format.isNan(value);
    long limit = negative ? negativeLimit : positiveLimit;
    int exponent = format.exponent(value);
    long digits = format.significand(value);
    long magnitude;
    boolean exact = true;
    if (exponent >= LEADING_BIT) {
      magnitude = digits << (exponent - LEADING_BIT);
    } else {
      magnitude = roundMagnitude(digits, exponent, negative, mode);
      exact = Long.numberOfTrailingZeros(digits) >= LEADING_BIT - exponent;
    }
    if (!format.isFinite(value)
        || exponent >= Long.SIZE
        || Long.compareUnsigned(magnitude, limit) > 0) {
      status.raise(FloatStatus.INVALID);
      magnitude = limit;
    } else if (!exact) {
      status.raise(FloatStatus.INEXACT);
    }
    return negative ? -magnitude : magnitude;
  }
}
