package dev.corelocal.engine.internal.ordering;

import java.math.BigInteger;

/**
 * Says in which of the chip's cycles each of a core's cycles falls. It keeps the core's time to
 * 2^-32 of a cycle, so that no error builds up as the frequency changes. It belongs to that core.
 */
public final class ClockScale {
  private static final long LEAST_HERTZ = 1_000;
  private static final long MOST_HERTZ = 1_000_000_000_000L;
  private static final int FRACTION_BITS = 32;
  private static final long ONE = 1L << FRACTION_BITS;

  private final long chipHertz;

  /** The length of a cycle of the core's, in fractions of the chip's. */
  private long period = ONE;

  // The core's cycle at the last change, and its time.
  private long baseCycle;
  private long baseTime;
  private long baseFraction;

  /** Creates the scale of a core that runs at the chip's frequency. */
  public ClockScale(long chipHertz) {
    this.chipHertz = chipHertz;
  }

  /** Returns the frequency, if a clock may have it. */
  public static long checkHertz(long hertz) {
    if (hertz < LEAST_HERTZ || hertz > MOST_HERTZ) {
      throw new IllegalArgumentException("a clock runs at 1 kHz to 1 THz, not " + hertz + " Hz");
    }
    return hertz;
  }

  /** Returns the chip's cycle in which a cycle of the core's starts. */
  public long timeAt(long cycle) {
    long cycles = cycle - baseCycle;
    if (period == ONE) {
      return baseTime + cycles;
    }
    long low = cycles * period;
    long whole = Math.multiplyHigh(cycles, period) << FRACTION_BITS | low >>> FRACTION_BITS;
    return baseTime + whole + (((low & (ONE - 1)) + baseFraction) >> FRACTION_BITS);
  }

  /** Returns the core's first cycle that starts at or after a time, at its present frequency. */
  public long firstCycleAt(long time) {
    if (period == ONE) {
      return baseCycle + time - baseTime;
    }
    long cycle =
        baseCycle + (long) (((double) (time - baseTime) * ONE - (double) baseFraction) / period);
    while (timeAt(cycle) >= time) {
      cycle--;
    }
    while (timeAt(cycle) < time) {
      cycle++;
    }
    return cycle;
  }

  /** Changes the frequency from a cycle on, whose own time stays. */
  public void setHertz(long cycle, long hertz) {
    baseTime = timeAt(cycle);
    baseFraction = ((cycle - baseCycle) * period + baseFraction) & (ONE - 1);
    baseCycle = cycle;
    // Rounded up, so that an edge that meets one of the chip's is not taken for earlier.
    period =
        BigInteger.valueOf(chipHertz)
            .shiftLeft(FRACTION_BITS)
            .add(BigInteger.valueOf(hertz - 1))
            .divide(BigInteger.valueOf(hertz))
            .longValueExact();
  }

  /** Makes every cycle come later, by so many of the chip's. */
  public void delay(long chipCycles) {
    baseTime += chipCycles;
  }
}
