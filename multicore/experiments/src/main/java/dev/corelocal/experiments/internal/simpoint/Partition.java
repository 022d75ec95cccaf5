package dev.corelocal.experiments.internal.simpoint;

import com.google.common.math.LongMath;
import java.math.RoundingMode;

/**
 * How a program's instructions fall into intervals, of which the last may be short.
 *
 * @param instructions those of all intervals, at least 1
 * @param interval the length of a whole interval
 */
public record Partition(long instructions, long interval) {
  /** Returns how many intervals there are. */
  public int count() {
    return Math.toIntExact(LongMath.divide(instructions, interval, RoundingMode.CEILING));
  }

  /** Returns how many instructions the interval with this number has. */
  public long lengthOf(int number) {
    return Math.min(interval, instructions - number * interval);
  }
}
