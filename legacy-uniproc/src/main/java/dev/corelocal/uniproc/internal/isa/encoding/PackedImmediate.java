package dev.corelocal.uniproc.internal.isa.encoding;

import static dev.corelocal.uniproc.internal.isa.encoding.Bits.field;

import dev.corelocal.uniproc.internal.fp.FloatFormat;

/** The fields that CSR and floating-point instructions keep in the place of an immediate. */
public final class PackedImmediate {
  // The selectors of a conversion to or from an integer. The last of the four is LU.
  public static final int W = 0;
  public static final int WU = 1;
  public static final int L = 2;

  private static final int CSR_BITS = 12;
  private static final int FORMAT_SHIFT = 3;
  private static final int SELECTOR_SHIFT = 5;

  private PackedImmediate() {}

  static int ofCsr(int word, int constant) {
    return constant << CSR_BITS | field(word, 31, 20);
  }

  /** Returns the number of the status register. */
  public static int csr(long immediate) {
    return (int) immediate & ((1 << CSR_BITS) - 1);
  }

  /** Returns the operand of {@code csrrwi} and the like, which is zero in the other forms. */
  public static int csrConstant(long immediate) {
    return (int) immediate >> CSR_BITS;
  }

  static int ofFloat(int word, int roundingMode, int selector) {
    return selector << SELECTOR_SHIFT | field(word, 26, 25) << FORMAT_SHIFT | roundingMode;
  }

  /** Returns the rounding mode, which is a valid one for an instruction that does not round. */
  public static int roundingMode(long immediate) {
    return (int) immediate & ((1 << FORMAT_SHIFT) - 1);
  }

  /** Returns the format of the operands, or of the result of a conversion between formats. */
  public static FloatFormat format(long immediate) {
    return FloatFormat.of((int) immediate >> FORMAT_SHIFT & 3);
  }

  /** Returns the other format or the integer type of a conversion, or the index of a constant. */
  public static int selector(long immediate) {
    return (int) immediate >> SELECTOR_SHIFT;
  }
}
