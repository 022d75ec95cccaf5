package dev.corelocal.engine;

import java.util.function.LongConsumer;

/** An action that runs, with all cores at rest, at each multiple of a period. */
record IntervalAction(long period, LongConsumer action) {
  /** Returns the first time later than {@code time} at which the action runs. */
  long nextAfter(long time) {
    long next = time - time % period + period;
    return next < 0 ? Stamp.NEVER : next;
  }

  void runIfDueAt(long time) {
    if (time % period == 0) {
      action.accept(time);
    }
  }
}
