package dev.corelocal.translator.internal.bytecode;

import dev.corelocal.uniproc.spi.isa.HostRounding;

/**
 * Arithmetic for a program that has never rounded, such as one whose doubles hold small integers.
 * Until the flag for an inexact result is set, only an exact result changes no flag.
 */
final class ExactOperations {
  /** The error of a product that is larger than this cannot underflow to zero. */
  private static final double SAFE_PRODUCT = 0x1p-900;

  private ExactOperations() {}

  static double add(double a, double b, RegionContext context, long site) {
    double sum = a + b;
    return isExactSum(a, b, sum, context) ? sum : DoubleOperations.finite(sum, context, site);
  }

  static double subtract(double a, double b, RegionContext context, long site) {
    return add(a, -b, context, site);
  }

  static double multiply(double a, double b, RegionContext context, long site) {
    double product = a * b;
    return isExactProduct(a, b, product, context)
        ? product
        : DoubleOperations.normal(product, a, b, context, site);
  }

  static double multiplyAdd(double a, double b, double c, RegionContext context, long site) {
    double product = a * b;
    double sum = product + c;
    return isExactProduct(a, b, product, context) && isExactSum(product, c, sum, context)
        ? sum
        : DoubleOperations.multiplyAdd(a, b, c, context, site);
  }

  private static boolean isExactSum(double a, double b, double sum, RegionContext context) {
    return context.roundsToNearest && HostRounding.isExactSum(a, b, sum);
  }

  private static boolean isExactProduct(double a, double b, double product, RegionContext context) {
    return context.roundsToNearest
        && HostRounding.isExactProduct(a, b, product)
        && (Math.abs(product) > SAFE_PRODUCT || a == 0 || b == 0);
  }
}
