package dev.corelocal.translator.internal.bytecode;

/**
 * Double precision. Each takes the host's result if it is the guest's and changes no flag, and
 * otherwise stops the region. A floating-point register is a {@code double} with its bits.
 */
final class DoubleOperations {
  private DoubleOperations() {}

  /** Passes a result that cannot have underflowed. A sum that is tiny is exact, so it is one. */
  static double finite(double result, RegionContext context, long site) {
    if (Math.abs(result) <= context.doubleLimit) {
      return result;
    }
    context.site = site;
    throw context;
  }

  /** Passes a result with a product or quotient in it, which is exact if one of these is zero. */
  static double normal(double result, double a, double b, RegionContext context, long site) {
    double size = Math.abs(result);
    if (size <= context.doubleLimit && (size > Double.MIN_NORMAL || a == 0 || b == 0)) {
      return result;
    }
    context.site = site;
    throw context;
  }

  static double number(double value, RegionContext context, long site) {
    if (!Double.isNaN(value)) {
      return value;
    }
    context.site = site;
    throw context;
  }

  static double add(double a, double b, RegionContext context, long site) {
    return finite(a + b, context, site);
  }

  static double subtract(double a, double b, RegionContext context, long site) {
    return finite(a - b, context, site);
  }

  static double multiply(double a, double b, RegionContext context, long site) {
    return normal(a * b, a, b, context, site);
  }

  static double multiplyAdd(double a, double b, double c, RegionContext context, long site) {
    return normal(Math.fma(a, b, c), a, b, context, site);
  }

  static double divide(double a, double b, RegionContext context, long site) {
    return normal(a / b, a, 1, context, site);
  }

  static double squareRoot(double a, RegionContext context, long site) {
    return finite(Math.sqrt(a), context, site);
  }

  static double minimum(double a, double b, RegionContext context, long site) {
    return number(Math.min(a, b), context, site);
  }

  static double maximum(double a, double b, RegionContext context, long site) {
    return number(Math.max(a, b), context, site);
  }

  static long isEqual(double a, double b, RegionContext context, long site) {
    return number(a, context, site) == number(b, context, site) ? 1 : 0;
  }

  static long isLess(double a, double b, RegionContext context, long site) {
    return number(a, context, site) < number(b, context, site) ? 1 : 0;
  }

  static long isLessOrEqual(double a, double b, RegionContext context, long site) {
    return number(a, context, site) <= number(b, context, site) ? 1 : 0;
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

  /** Converts a number whose size is below a bound. */
  static long truncate(double a, double bound, RegionContext context, long site) {
    long whole = (long) a;
    if (Math.abs(a) < bound && (context.doubleLimit > 0 || (double) whole == a)) {
      return whole;
    }
    context.site = site;
    throw context;
  }

  /** Converts an integer, which is below the least if it is a large one without a sign. */
  static double fromInteger(long value, long least, RegionContext context, long site) {
    if (value >= least
        && (context.doubleLimit > 0 || (context.roundsToNearest && value == (int) value))) {
      return (double) value;
    }
    context.site = site;
    throw context;
  }

  static double fromSingle(double register, RegionContext context, long site) {
    return number(
        context.roundsToNearest ? SingleOperations.unbox(register) : Double.NaN, context, site);
  }
}
