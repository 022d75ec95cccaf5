package dev.corelocal.uniproc.internal.fp;

/**
 * The binary16, binary32 and binary64 formats. A value is its bits, in the low end of a {@code
 * long}.
 *
 * <p>The methods compare {@code this} instead of reading fields, which the JIT folds to constants.
 */
public enum FloatFormat {
  HALF,
  SINGLE,
  DOUBLE;

  /** Where {@link #significand} puts the leading one. */
  static final int LEADING_BIT = 62;

  /** Returns the format that has a code in an instruction's fmt field. */
  public static FloatFormat of(int code) {
    return code == 1 ? DOUBLE : code == 0 ? SINGLE : HALF;
  }

  /** Returns the size of a value. */
  public int bytes() {
    return this == DOUBLE ? 8 : this == SINGLE ? 4 : 2;
  }

  /** Returns what a register holds for a value: a narrow one is boxed in a double's NaN. */
  public long box(long value) {
    return this == DOUBLE ? value : value | boxBits();
  }

  /** Returns the value in a register. One that is not properly boxed is a NaN. */
  public long unbox(long register) {
    if (this == DOUBLE) {
      return register;
    }
    long box = boxBits();
    return (register & box) == box ? register & ~box : canonicalNan();
  }

  /** Returns the mask of the sign. */
  public long signBit() {
    return this == DOUBLE ? 1L << 63 : this == SINGLE ? 1L << 31 : 1L << 15;
  }

  /** Returns the one-hot class of a value, as {@code fclass} defines it. */
  public int classify(long value) {
    if (isNan(value)) {
      return isSignaling(value) ? 1 << 8 : 1 << 9;
    }
    int size;
    if (magnitude(value) >>> fractionBits() == 0) {
      size = isZero(value) ? 0 : 1;
    } else {
      size = isInfinite(value) ? 3 : 2;
    }
    return 1 << (isNegative(value) ? 3 - size : 4 + size);
  }

  /** Whether a value is far from overflow, and so large that a double holds its rounding error. */
  public boolean isOrdinary(double value) {
    return Math.abs(value) > ordinaryFloor() && isClearOfOverflow(value);
  }

  boolean isClearOfOverflow(double value) {
    return Math.abs(value) < ordinaryCeiling();
  }

  int fractionBits() {
    return this == DOUBLE ? 52 : this == SINGLE ? 23 : 10;
  }

  int bias() {
    return this == DOUBLE ? 1023 : this == SINGLE ? 127 : 15;
  }

  long infinity() {
    return (2L * bias() + 1) << fractionBits();
  }

  long one() {
    return (long) bias() << fractionBits();
  }

  long canonicalNan() {
    return infinity() | quietBit();
  }

  long sign(boolean negative) {
    return negative ? signBit() : 0;
  }

  long magnitude(long value) {
    return value & ~signBit();
  }

  boolean isNegative(long value) {
    return (value & signBit()) != 0;
  }

  boolean isZero(long value) {
    return magnitude(value) == 0;
  }

  boolean isInfinite(long value) {
    return magnitude(value) == infinity();
  }

  boolean isFinite(long value) {
    return magnitude(value) < infinity();
  }

  boolean isNan(long value) {
    return magnitude(value) > infinity();
  }

  boolean isSignaling(long value) {
    return isNan(value) && (value & quietBit()) == 0;
  }

  /** Returns the power of two of the leading one of a finite value that is not zero. */
  int exponent(long value) {
    int biased = (int) (magnitude(value) >>> fractionBits());
    int leadingOne = Long.SIZE - 1 - Long.numberOfLeadingZeros(magnitude(value));
    return (biased != 0 ? biased : 1 + leadingOne - fractionBits()) - bias();
  }

  /** Returns the digits of a finite value that is not zero, from {@link #LEADING_BIT} down. */
  long significand(long value) {
    long hiddenBit = 1L << fractionBits();
    long magnitude = magnitude(value);
    long digits = magnitude < hiddenBit ? magnitude : (magnitude & (hiddenBit - 1)) | hiddenBit;
    return digits << (Long.numberOfLeadingZeros(digits) - 1);
  }

  /** Returns a value as the host's double, which is exact. */
  public double toHost(long value) {
    return this == DOUBLE ? Double.longBitsToDouble(value) : narrowToHost(value);
  }

  /** Returns the value nearest to a double that is not a NaN. */
  public long fromHost(double value) {
    return this == DOUBLE ? Double.doubleToRawLongBits(value) : narrowFromHost(value);
  }

  // These two stand apart so that each method is small enough for the JIT always to inline.
  private double narrowToHost(long value) {
    return this == SINGLE ? Float.intBitsToFloat((int) value) : HalfPrecision.toDouble(value);
  }

  private long narrowFromHost(double value) {
    return this == SINGLE
        ? Integer.toUnsignedLong(Float.floatToRawIntBits((float) value))
        : HalfPrecision.fromDouble(value);
  }

  private double ordinaryFloor() {
    return this == DOUBLE ? 0x1p-900 : this == SINGLE ? 0x1p-125 : 0x1p-13;
  }

  private double ordinaryCeiling() {
    return this == DOUBLE ? 0x1p1022 : this == SINGLE ? 0x1p127 : 0x1p15;
  }

  /** Returns the bits of a register that lie above a single or a half. */
  private long boxBits() {
    return this == SINGLE ? -1L << 32 : -1L << 16;
  }

  private long quietBit() {
    return 1L << (fractionBits() - 1);
  }
}
