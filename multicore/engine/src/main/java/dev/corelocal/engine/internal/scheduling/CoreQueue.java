package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.ordering.Padded;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.Arrays;

/**
 * Cores at rest, earliest stamp first. Not thread-safe. It is a binary heap that keeps the stamps
 * beside the cores, so that ordering them touches no core.
 */
final class CoreQueue extends Padded {
  /** Roomy, so that the entries in use are on no cache line with another lane's. */
  private static final int INITIAL_CAPACITY = 64;

  private long[] stamps = new long[INITIAL_CAPACITY];
  private ScheduledCore[] cores = new RunningCore[INITIAL_CAPACITY];
  private int size;

  void clear() {
    size = 0;
  }

  /** Returns the earliest core's stamp, or {@link Stamp#NEVER} if there is none. */
  long firstStamp() {
    return size == 0 ? Stamp.NEVER : stamps[0];
  }

  ScheduledCore first() {
    return cores[0];
  }

  void add(ScheduledCore core) {
    if (size == cores.length) {
      stamps = Arrays.copyOf(stamps, 2 * size);
      cores = Arrays.copyOf(cores, 2 * size);
    }
    long stamp = core.stamp();
    int hole = size++;
    for (; hole > 0 && stamps[(hole - 1) / 2] > stamp; hole = (hole - 1) / 2) {
      move((hole - 1) / 2, hole);
    }
    stamps[hole] = stamp;
    cores[hole] = core;
  }

  ScheduledCore removeFirst() {
    ScheduledCore first = cores[0];
    int last = --size;
    int hole = 0;
    for (int child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && stamps[child + 1] < stamps[child]) {
        child++;
      }
      if (stamps[last] <= stamps[child]) {
        break;
      }
      move(child, hole);
      hole = child;
    }
    move(last, hole);
    return first;
  }

  private void move(int from, int to) {
    stamps[to] = stamps[from];
    cores[to] = cores[from];
  }
}
