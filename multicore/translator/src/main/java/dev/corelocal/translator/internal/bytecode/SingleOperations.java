package dev.corelocal.translator.internal.bytecode;

/** As {@link DoubleOperations}, for single precision. Operands and results are boxed in NaNs. */
final class SingleOperations {
  static final long BOX = 0xffff_ffff_0000_0000L;

  private SingleOperations() {}

  static double add(double a, double b, RegionContext context, long site) {
    return finite(unbox(a) + unbox(b), context, site);
  }

  static double subtract(double a, double b, RegionContext context, long site) {
    return finite(unbox(a) - unbox(b), context, site);
  }

  static double multiply(double a, double b, RegionContext context, long site) {
    float x = unbox(a);
    float y = unbox(b);
    return normal(x * y, x, y, context, site);
  }

  /** The signs of the product and of the addend are each 1 or -1. */
  static double multiplyAdd(
      double a,
      double b,
      double c,
      float productSign,
      float addendSign,
      RegionContext context,
      long site) {
    float x = unbox(a);
    float y = unbox(b);
    return normal(Math.fma(productSign * x, y, addendSign * unbox(c)), x, y, context, site);
  }

  static double divide(double a, double b, RegionContext context, long site) {
    float x = unbox(a);
    return normal(x / unbox(b), x, 1, context, site);
  }

  static double squareRoot(double a, RegionContext context, long site) {
    return finite((float) Math.sqrt(unbox(a)), context, site);
  }

  static double minimum(double a, double b, RegionContext context, long site) {
    return box((float) DoubleOperations.minimum(unbox(a), unbox(b), context, site));
  }

  static double maximum(double a, double b, RegionContext context, long site) {
    return box((float) DoubleOperations.maximum(unbox(a), unbox(b), context, site));
  }

  static long isEqual(double a, double b, RegionContext context, long site) {
    return DoubleOperations.isEqual(unbox(a), unbox(b), context, site);
  }

  static long isLess(double a, double b, RegionContext context, long site) {
    return DoubleOperations.isLess(unbox(a), unbox(b), context, site);
  }

  static long isLessOrEqual(double a, double b, RegionContext context, long site) {
    return DoubleOperations.isLessOrEqual(unbox(a), unbox(b), context, site);
  }

  static double copySign(double a, double b) {
    return box(Math.copySign(unbox(a), unbox(b)));
  }

  static double copyOppositeSign(double a, double b) {
    return boxBits(Float.floatToRawIntBits(Math.copySign(unbox(a), unbox(b))) ^ Integer.MIN_VALUE);
  }

  static double multiplySign(double a, double b) {
    return boxBits(
        Float.floatToRawIntBits(unbox(a))
            ^ (Float.floatToRawIntBits(unbox(b)) & Integer.MIN_VALUE));
  }

  static long truncate(double a, double bound, RegionContext context, long site) {
    return DoubleOperations.truncate(unbox(a), bound, context, site);
  }

  static double fromInteger(long value, long least, RegionContext context, long site) {
    if (value >= least
        && (context.singleLimit > 0 || (context.roundsToNearest && value == (short) value))) {
      return box((float) value);
    }
    context.site = site;
    throw context;
  }

  static double fromDouble(double a, RegionContext context, long site) {
    return normal((float) a, a == 0 ? 0 : 1, 1, context, site);
  }

  /** What is not properly boxed reads as the canonical NaN. */
  static float unbox(double register) {
    long bits = Double.doubleToRawLongBits(register);
    return bits >> Integer.SIZE == -1 ? Float.intBitsToFloat((int) bits) : Float.NaN;
  }

  private static double box(float value) {
    return boxBits(Float.floatToRawIntBits(value));
  }

  private static double boxBits(int bits) {
    return Double.longBitsToDouble(bits | BOX);
  }

  private static double finite(float result, RegionContext context, long site) {
    if (Math.abs(result) <= context.singleLimit) {
      return box(result);
    }
    context.site = site;
    throw context;
  }

  private static double normal(float result, float a, float b, RegionContext context, long site) {
    float size = Math.abs(result);
    if (size <= context.singleLimit && (size > Float.MIN_NORMAL || a == 0 || b == 0)) {
      return box(result);
    }
    context.site = site;
    throw context;
  }
}
