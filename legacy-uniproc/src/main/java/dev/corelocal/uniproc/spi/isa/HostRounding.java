package dev.corelocal.uniproc.spi.isa;

/** Finds out whether the host had to round a result, which it keeps no flag for. */
public final class HostRounding {
  private HostRounding() {}

  /**
   * Whether {@code sum} is exactly {@code x + y}. Taking the larger term from a rounded sum is
   * exact, so it leaves the other only if the sum is.
   */
  public static boolean isExactSum(double x, double y, double sum) {
    return sum - x == y && sum - y == x;
  }

  /** Whether {@code product} is exactly {@code x * y}, unless its error underflows to zero. */
  public static boolean isExactProduct(double x, double y, double product) {
    return Math.fma(x, y, -product) == 0;
  }
}
