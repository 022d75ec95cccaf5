package dev.corelocal.engine.internal.ordering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/**
 * The threads that sleep until one lane's clock reaches their stamps. Thread-safe.
 *
 * <p>A thread that is added just as the clock passes its stamp may wake late, since a fence at each
 * publication would cost more than that does. So a sleeper also sets itself a time limit.
 */
final class ClockWaiters extends Padded {
  private final Map<Thread, Long> stampsBySleeper = new HashMap<>();
  private volatile long first = Stamp.NEVER;

  /** Has the calling thread unparked once the clock is at least {@code stamp}. */
  synchronized void add(long stamp) {
    stampsBySleeper.put(Thread.currentThread(), stamp);
    first = Math.min(first, stamp);
  }

  /** Unparks the threads whose stamps the lane's new clock has reached. */
  void wakeUpTo(long clock) {
    if (clock >= first) {
      // Outside the lock, which a woken thread may want at once.
      takeSleepersUpTo(clock).forEach(LockSupport::unpark);
    }
  }

  private synchronized List<Thread> takeSleepersUpTo(long clock) {
    List<Thread> due = new ArrayList<>();
    long next = Stamp.NEVER;
    for (Map.Entry<Thread, Long> sleeper : stampsBySleeper.entrySet()) {
      if (sleeper.getValue() <= clock) {
        due.add(sleeper.getKey());
      } else {
        next = Math.min(next, sleeper.getValue());
      }
    }
    due.forEach(stampsBySleeper::remove);
    first = next;
    return due;
  }
}
