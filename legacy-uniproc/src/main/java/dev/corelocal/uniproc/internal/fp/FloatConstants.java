package dev.corelocal.uniproc.internal.fp;

/** The 32 constants that {@code fli} loads. */
public final class FloatConstants {
  // The entries that are no finite number, or differ between the formats.
  private static final int MIN_NORMAL = 1;
  private static final int INFINITY = 30;
  private static final int NAN = 31;

  private static final double[] VALUES = {
    -1,
    Double.MIN_NORMAL,
    0x1p-16,
    0x1p-15,
    0x1p-8,
    0x1p-7,
    0.0625,
    0.125,
    0.25,
    0.3125,
    0.375,
    0.4375,
    0.5,
    0.625,
    0.75,
    0.875,
    1,
    1.25,
    1.5,
    1.75,
    2,
    2.5,
    3,
    4,
    8,
    16,
    128,
    256,
    0x1p15,
    0x1p16
  };

  private FloatConstants() {}

  /** Returns a constant. In half precision 2^16 is infinity. */
  public static long value(FloatFormat format, int index) {
    return switch (index) {
      case MIN_NORMAL -> 1L << format.fractionBits();
      case INFINITY -> format.infinity();
      case NAN -> format.canonicalNan();
      default -> format.fromHost(VALUES[index]);
    };
  }

  /** Returns a constant as the assembler reads it. */
  public static String name(int index) {
    return switch (index) {
      case MIN_NORMAL -> "min";
      case INFINITY -> "inf";
      case NAN -> "nan";
      default -> Double.toString(VALUES[index]).replace('E', 'e');
    };
  }
}
