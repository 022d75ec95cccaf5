package dev.corelocal.translator.internal.bytecode;

/**
 * Double precision. Each takes the host's result if it is the guest's and changes no flag, and
 * otherwise its {@link SlowPath}. A floating-point register is a {@code double} with its bits.
 */
final class DoubleOperations {
  private DoubleOperations() {}

  /** A sum that is tiny is exact, so it cannot underflow. */
  static double add(double a, double b, SlowPath slow, long site) {
    double sum = a + b;
    return Math.abs(sum) <= slow.doubleLimit ? sum : interpret(slow, site);
  }

  static double subtract(double a, double b, SlowPath slow, long site) {
    double difference = a - b;
    return Math.abs(difference) <= slow.doubleLimit ? difference : interpret(slow, site);
  }

  static double multiply(double a, double b, SlowPath slow, long site) {
    return checkedProduct(a * b, a, b, slow, site);
  }

  static double multiplyAdd(double a, double b, double c, SlowPath slow, long site) {
    return checkedProduct(Math.fma(a, b, c), a, b, slow, site);
  }

  static double divide(double a, double b, SlowPath slow, long site) {
    return checkedProduct(a / b, a, 1, slow, site);
  }

  static double squareRoot(double a, SlowPath slow, long site) {
    double root = Math.sqrt(a);
    return Math.abs(root) <= slow.doubleLimit ? root : interpret(slow, site);
  }

  /** A result that is tiny is exact if one of the factors is zero. */
  private static double checkedProduct(
      double result, double a, double b, SlowPath slow, long site) {
    double size = Math.abs(result);
    return size <= slow.doubleLimit && (size > Double.MIN_NORMAL || a == 0 || b == 0)
        ? result
        : interpret(slow, site);
  }

  static double minimum(double a, double b, SlowPath slow, long site) {
    double least = Math.min(a, b);
    return Double.isNaN(least) ? interpret(slow, site) : least;
  }

  static double maximum(double a, double b, SlowPath slow, long site) {
    double most = Math.max(a, b);
    return Double.isNaN(most) ? interpret(slow, site) : most;
  }

  static long isEqual(double a, double b, SlowPath slow, long site) {
    return Double.isNaN(a + b) ? slow.interpret(site) : a == b ? 1 : 0;
  }

  static long isLess(double a, double b, SlowPath slow, long site) {
    return Double.isNaN(a + b) ? slow.interpret(site) : a < b ? 1 : 0;
  }

  static long isLessOrEqual(double a, double b, SlowPath slow, long site) {
    return Double.isNaN(a + b) ? slow.interpret(site) : a <= b ? 1 : 0;
  }

  static double copySign(double a, double b) {
    return Math.copySign(a, b);
  }

  static double copyOppositeSign(double a, double b) {
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(Math.copySign(a, b)) ^ Long.MIN_VALUE);
  }

  static double multiplySign(double a, double b) {
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(a) ^ (Double.doubleToRawLongBits(b) & Long.MIN_VALUE));
  }

  static long truncateToInt(double a, SlowPath slow, long site) {
    return Math.abs(a) < 0x1p31 && slow.doubleLimit > 0 ? (int) a : slow.interpret(site);
  }

  static long truncateToLong(double a, SlowPath slow, long site) {
    return Math.abs(a) < 0x1p63 && slow.doubleLimit > 0 ? (long) a : slow.interpret(site);
  }

  /** Converts an integer, of which a negative one is out of range if it stands for an unsigned. */
  static double fromInteger(long value, long least, SlowPath slow, long site) {
    return value >= least && slow.doubleLimit > 0 ? (double) value : interpret(slow, site);
  }

  static double fromSingle(double register, SlowPath slow, long site) {
    float value = SingleOperations.unbox(register);
    return Float.isNaN(value) || slow.doubleLimit < 0 ? interpret(slow, site) : value;
  }

  static double interpret(SlowPath slow, long site) {
    return Double.longBitsToDouble(slow.interpret(site));
  }
}
