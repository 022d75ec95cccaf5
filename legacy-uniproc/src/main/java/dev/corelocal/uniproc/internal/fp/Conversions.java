package dev.corelocal.uniproc.internal.fp;

import static dev.corelocal.uniproc.internal.fp.FloatFormat.LEADING_BIT;

/** Conversions between the formats, and to and from integers. */
public final class Conversions {
  private final FloatStatus status;

  /** Creates conversions that raise their flags in {@code status}. */
  public Conversions(FloatStatus status) {
    this.status = status;
  }

  /** Converts a value of the other format to {@code target}. */
  public long toFormat(FloatFormat target, long value, int mode) {
    FloatFormat source = target.other();
    if (source.isNan(value)) {
      status.raise(source.isSignaling(value) ? FloatStatus.INVALID : 0);
      return target.canonicalNan();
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
      int fractionBits = Math.min(LEADING_BIT - exponent, Long.SIZE - 1);
      digits = Rounding.shiftRightSticky(digits, LEADING_BIT - exponent - fractionBits);
      magnitude = Rounding.shiftRight(digits, fractionBits, negative, mode);
      exact = digits << (Long.SIZE - fractionBits) == 0;
    }
    // Infinities and NaNs have the greatest exponent of all.
    if (exponent >= Long.SIZE || Long.compareUnsigned(magnitude, limit) > 0) {
      status.raise(FloatStatus.INVALID);
      magnitude = limit;
    } else if (!exact) {
      status.raise(FloatStatus.INEXACT);
    }
    return negative ? -magnitude : magnitude;
  }
}
