package dev.corelocal.memory.internal.dram;

import java.math.BigInteger;

/** Converts a count of one clock's ticks to another's, exactly. */
final class ClockRatio {
  /** With frequencies up to this, no product in {@link #scale} overflows. */
  private static final long MOST_HERTZ = 1L << 40;

  private static final int LOW_BITS = 20;

  private final long numerator;
  private final long denominator;
  private final long mostTicksInOneProduct;

  ClockRatio(long fromHertz, long toHertz) {
    if (Math.min(fromHertz, toHertz) < 1 || Math.max(fromHertz, toHertz) > MOST_HERTZ) {
      throw new IllegalArgumentException("Cannot convert " + fromHertz + " Hz to " + toHertz);
    }
    long common = BigInteger.valueOf(fromHertz).gcd(BigInteger.valueOf(toHertz)).longValue();
    numerator = toHertz / common;
    denominator = fromHertz / common;
    mostTicksInOneProduct = (Long.MAX_VALUE - denominator) / numerator;
  }

  /** Returns the other clock's last tick that is no later than this one. */
  long floor(long ticks) {
    return scale(ticks, 0);
  }

  /** Returns the other clock's first tick that is no earlier than this one. */
  long ceiling(long ticks) {
    return scale(ticks, denominator - 1);
  }

  /** Returns (ticks x numerator + bias) / denominator. */
  private long scale(long ticks, long bias) {
    if (ticks <= mostTicksInOneProduct) {
      return (ticks * numerator + bias) / denominator;
    }
    // Long division, with the numerator as two digits.
    long rest = ticks % denominator;
    long high = rest * (numerator >> LOW_BITS);
    long low = rest * (numerator & ((1L << LOW_BITS) - 1)) + bias;
    long ofRest =
        ((high / denominator) << LOW_BITS)
            + (((high % denominator) << LOW_BITS) + low) / denominator;
    return Math.addExact(Math.multiplyExact(ticks / denominator, numerator), ofRest);
  }
}
