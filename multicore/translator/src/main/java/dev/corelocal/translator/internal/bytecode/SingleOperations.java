package dev.corelocal.translator.internal.bytecode;

/** As {@link DoubleOperations}, for single precision. Operands and results are boxed in NaNs. */
final class SingleOperations {
  static final long BOX = 0xffff_ffff_0000_0000L;

  private SingleOperations() {}

  static double add(double a, double b, SlowPath slow, long site) {
    return checked(unbox(a) + unbox(b), slow, site);
  }

  static double subtract(double a, double b, SlowPath slow, long site) {
    return checked(unbox(a) - unbox(b), slow, site);
  }

  static double multiply(double a, double b, SlowPath slow, long site) {
    float x = unbox(a);
    float y = unbox(b);
    return checkedProduct(x * y, x, y, slow, site);
  }

  /** The signs of the product and of the addend are each 1 or -1. */
  static double multiplyAdd(
      double a, double b, double c, float productSign, float addendSign, SlowPath slow, long site) {
    float x = unbox(a);
    float y = unbox(b);
    return checkedProduct(Math.fma(productSign * x, y, addendSign * unbox(c)), x, y, slow, site);
  }

  static double divide(double a, double b, SlowPath slow, long site) {
    float x = unbox(a);
    return checkedProduct(x / unbox(b), x, 1, slow, site);
  }

  static double squareRoot(double a, SlowPath slow, long site) {
    return checked((float) Math.sqrt(unbox(a)), slow, site);
  }

  static double minimum(double a, double b, SlowPath slow, long site) {
    return unlessNan(Math.min(unbox(a), unbox(b)), slow, site);
  }

  static double maximum(double a, double b, SlowPath slow, long site) {
    return unlessNan(Math.max(unbox(a), unbox(b)), slow, site);
  }

  static long isEqual(double a, double b, SlowPath slow, long site) {
    return DoubleOperations.isEqual(unbox(a), unbox(b), slow, site);
  }

  static long isLess(double a, double b, SlowPath slow, long site) {
    return DoubleOperations.isLess(unbox(a), unbox(b), slow, site);
  }

  static long isLessOrEqual(double a, double b, SlowPath slow, long site) {
    return DoubleOperations.isLessOrEqual(unbox(a), unbox(b), slow, site);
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

  static long truncateToInt(double a, SlowPath slow, long site) {
    return DoubleOperations.truncateToInt(unbox(a), slow, site);
  }

  static long truncateToLong(double a, SlowPath slow, long site) {
    return DoubleOperations.truncateToLong(unbox(a), slow, site);
  }

  static double fromInteger(long value, long least, SlowPath slow, long site) {
    return value >= least && slow.singleLimit > 0
        ? box((float) value)
        : DoubleOperations.interpret(slow, site);
  }

  static double fromDouble(double a, SlowPath slow, long site) {
    return checkedProduct((float) a, a == 0 ? 0 : 1, 1, slow, site);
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

  private static double checked(float result, SlowPath slow, long site) {
    return Math.abs(result) <= slow.singleLimit
        ? box(result)
        : DoubleOperations.interpret(slow, site);
  }

  private static double checkedProduct(float result, float a, float b, SlowPath slow, long site) {
    float size = Math.abs(result);
    return size <= slow.singleLimit && (size > Float.MIN_NORMAL || a == 0 || b == 0)
        ? box(result)
        : DoubleOperations.interpret(slow, site);
  }

  private static double unlessNan(float result, SlowPath slow, long site) {
    return Float.isNaN(result) ? DoubleOperations.interpret(slow, site) : box(result);
  }
}
