package dev.corelocal.uniproc.internal.fp;

import static dev.corelocal.uniproc.internal.fp.FloatFormat.LEADING_BIT;

/** The rounding modes, as instructions encode them, and rounding in software. */
public final class Rounding {
  public static final int NEAREST_EVEN = 0;
  public static final int TOWARD_ZERO = 1;
  static final int DOWN = 2;
  static final int UP = 3;

  /** The last mode that is not reserved. */
  public static final int NEAREST_AWAY = 4;

  /** Stands for the mode in {@link FloatStatus}. */
  public static final int DYNAMIC = 7;

  private Rounding() {}

  /**
   * Rounds {@code significand * 2^(exponent - LEADING_BIT)} to a format, and raises the flags. The
   * significand is normalised, and its lowest bit is set if any lower one would be.
   */
  static long round(
      FloatFormat format,
      boolean negative,
      int exponent,
      long significand,
      int mode,
      FloatStatus status) {
    int spareBits = LEADING_BIT - format.fractionBits();
    int biased = exponent + format.bias();
    long digits = significand;
    boolean tiny = false;
    if (biased < 1) {
      // RISC-V judges tininess after rounding, as if the exponent had no lower bound.
      long unbounded = shiftRight(significand, spareBits, negative, mode);
      tiny = biased < 0 || unbounded < 2L << format.fractionBits();
      digits = shiftRightSticky(significand, 1 - biased);
      biased = 1;
    }
    if (digits << (Long.SIZE - spareBits) != 0) {
      status.raise(tiny ? FloatStatus.INEXACT | FloatStatus.UNDERFLOW : FloatStatus.INEXACT);
    }
    // The leading one, and any carry out of it, add to the exponent field.
    long magnitude =
        ((long) (biased - 1) << format.fractionBits())
            + shiftRight(digits, spareBits, negative, mode);
    if (exponent > format.bias() || magnitude >= format.infinity()) {
      status.raise(FloatStatus.OVERFLOW | FloatStatus.INEXACT);
      boolean staysFinite = mode == TOWARD_ZERO || mode == (negative ? UP : DOWN);
      magnitude = staysFinite ? format.infinity() - 1 : format.infinity();
    }
    return format.sign(negative) | magnitude;
  }

  /** Drops from 1 to 63 low bits of a magnitude, and rounds what is left. */
  static long shiftRight(long magnitude, int bits, boolean negative, int mode) {
    long kept = magnitude >>> bits;
    long half = 1L << (bits - 1);
    long dropped = magnitude - (kept << bits);
    boolean increments =
        switch (mode) {
          case NEAREST_EVEN -> dropped + (kept & 1) > half;
          case NEAREST_AWAY -> dropped >= half;
          case DOWN -> negative && dropped != 0;
          case UP -> !negative && dropped != 0;
          default -> false;
        };
    return increments ? kept + 1 : kept;
  }

  /** Shifts right by any distance, and sets the lowest bit if a one is lost. */
  static long shiftRightSticky(long value, int bits) {
    long kept = bits < Long.SIZE ? value >>> bits : 0;
    return kept << bits == value ? kept : kept | 1;
  }
}
