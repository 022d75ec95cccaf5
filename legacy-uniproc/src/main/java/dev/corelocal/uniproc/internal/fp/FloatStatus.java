package dev.corelocal.uniproc.internal.fp;

/** A hart's fcsr: the dynamic rounding mode and the sticky exception flags. */
public final class FloatStatus {
  static final int INEXACT = 1;
  static final int UNDERFLOW = 2;
  static final int OVERFLOW = 4;
  static final int DIVIDE_BY_ZERO = 8;
  static final int INVALID = 16;

  private static final int FLAG_BITS = 5;

  private int flags;
  private int roundingMode;

  /** Returns fflags. */
  public int flags() {
    return flags;
  }

  /** Sets fflags from a value's low bits. */
  public void setFlags(int value) {
    flags = value & ((1 << FLAG_BITS) - 1);
  }

  /** Returns frm, which may hold a reserved mode. */
  public int roundingMode() {
    return roundingMode;
  }

  /** Sets frm from a value's low bits. */
  public void setRoundingMode(int value) {
    roundingMode = value & 7;
  }

  /** Returns both fields. */
  public int fcsr() {
    return roundingMode << FLAG_BITS | flags;
  }

  /** Sets both fields. */
  public void setFcsr(int value) {
    setFlags(value);
    setRoundingMode(value >> FLAG_BITS);
  }

  /** Whether the host's result will do if it is ordinary: it rounds alike, and sets no new flag. */
  public boolean acceptsHostResults(int mode) {
    return mode == Rounding.NEAREST_EVEN && isInexact();
  }

  void raise(int exceptions) {
    flags |= exceptions;
  }

  boolean isInexact() {
    return (flags & INEXACT) != 0;
  }
}
