package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * An action that runs with all cores at rest.
 *
 * @param action takes the present time, and returns the next at which it runs
 */
public record IntervalAction(long firstTime, LongUnaryOperator action) {
  /** Returns one that runs at each multiple of a period. */
  public static IntervalAction every(long period, LongConsumer action) {
    return new IntervalAction(
        period,
        time -> {
          action.accept(time);
          return time + period < 0 ? Stamp.NEVER : time + period;
        });
  }

  /** Runs it, and returns its next time. */
  long runAt(long time) {
    long next = action.applyAsLong(time);
    if (next <= time) {
      throw new IllegalStateException(
          "the action at %s asked to run next at %s".formatted(time, next));
    }
    return next;
  }
}
