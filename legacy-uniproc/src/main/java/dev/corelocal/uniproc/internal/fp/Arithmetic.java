package dev.corelocal.uniproc.internal.fp;

import static dev.corelocal.uniproc.spi.isa.HostRounding.isExactProduct;
import static dev.corelocal.uniproc.spi.isa.HostRounding.isExactSum;

/**
 * The operations that round. The host works out those that round to nearest and stay clear of
 * underflow and overflow, which can only be inexact; {@link SoftArithmetic} does the rest.
 *
 * <p>The host computes halves and singles as doubles. A double has more than twice the digits, so
 * rounding twice gives the same result, in all but the fused operation.
 */
public final class Arithmetic {
  private final FloatStatus status;
  private final SoftArithmetic soft;

  /** Creates arithmetic that raises its flags in {@code status}. */
  public Arithmetic(FloatStatus status) {
    this.status = status;
    soft = new SoftArithmetic(status);
  }

  /** Returns {@code a + b}. */
  public long add(FloatFormat format, long a, long b, int mode) {
    double x = format.toHost(a);
    double y = format.toHost(b);
    double sum = x + y;
    // A sum that is tiny is exact, so it cannot underflow.
    if (mode != Rounding.NEAREST_EVEN || !format.isClearOfOverflow(sum)) {
      return soft.add(format, a, b, mode);
    }
    return finish(format, sum, status.isInexact() || isExactSum(x, y, sum));
  }

  /** Returns {@code a * b}. */
  public long multiply(FloatFormat format, long a, long b, int mode) {
    double x = format.toHost(a);
    double y = format.toHost(b);
    double product = x * y;
    if (mode != Rounding.NEAREST_EVEN || !(format.isOrdinary(product) || isZeroProduct(x, y))) {
      return soft.multiply(format, a, b, mode);
    }
    return finish(format, product, status.isInexact() || isExactProduct(x, y, product));
  }

  /** Returns {@code a * b + c}, rounded once. */
  public long multiplyAdd(FloatFormat format, long a, long b, long c, int mode) {
    if (format == FloatFormat.HALF) {
      return soft.multiplyAdd(format, a, b, c, mode);
    }
    double x = format.toHost(a);
    double y = format.toHost(b);
    double z = format.toHost(c);
    double result =
        format == FloatFormat.DOUBLE
            ? Math.fma(x, y, z)
            : Math.fma((float) x, (float) y, (float) z);
    boolean isSettled =
        mode == Rounding.NEAREST_EVEN
            && (isZeroProduct(x, y)
                ? result == z
                : format.isOrdinary(result)
                    && (status.isInexact() || isExactMultiplyAdd(x, y, z, result)));
    return isSettled ? format.fromHost(result) : soft.multiplyAdd(format, a, b, c, mode);
  }

  /** Returns {@code a / b}. */
  public long divide(FloatFormat format, long a, long b, int mode) {
    double x = format.toHost(a);
    double y = format.toHost(b);
    double quotient = x / y;
    if (mode != Rounding.NEAREST_EVEN || !format.isOrdinary(quotient) || !format.isOrdinary(x)) {
      return soft.divide(format, a, b, mode);
    }
    return finish(format, quotient, status.isInexact() || isExactProduct(quotient, y, x));
  }

  /** Returns the square root. */
  public long squareRoot(FloatFormat format, long a, int mode) {
    double x = format.toHost(a);
    if (mode != Rounding.NEAREST_EVEN || x < 0 || !format.isOrdinary(x)) {
      return soft.squareRoot(format, a, mode);
    }
    double root = Math.sqrt(x);
    return finish(format, root, status.isInexact() || isExactProduct(root, root, x));
  }

  /** Narrows a result. The flag is sticky, so once it is set any result may pass as exact. */
  private long finish(FloatFormat format, double result, boolean passesAsExact) {
    long value = format.fromHost(result);
    if (!status.isInexact() && (!passesAsExact || format.toHost(value) != result)) {
      status.raise(FloatStatus.INEXACT);
    }
    return value;
  }

  private static boolean isZeroProduct(double x, double y) {
    return (x == 0 || y == 0) && x * y == 0;
  }

  /** May miss an exact result, which software then works out. */
  private static boolean isExactMultiplyAdd(double x, double y, double z, double result) {
    double product = x * y;
    return FloatFormat.DOUBLE.isOrdinary(product)
        && isExactProduct(x, y, product)
        && product + z == result
        && isExactSum(product, z, result);
  }
}
