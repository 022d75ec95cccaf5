package dev.corelocal.memory.spi.hierarchy;

import dev.corelocal.memory.internal.cache.Read;
import dev.corelocal.memory.internal.dram.RowOutcome;
import java.util.List;

/**
 * The answer to a read or a poll, packed in a {@code long}. It brings the core all that is counted
 * for it in the shared levels, so a core can read its counters without waiting for the others.
 */
final class PortAnswer {
  private static final long PENDING = 1;
  private static final long MISSED = 2;
  private static final long USED_PREFETCH = 4;
  private static final long LATE = 8;
  private static final long DIRTY = 16;

  private static final int ROW_SHIFT = 5;
  private static final int WRITES_SHIFT = 7;
  private static final int PREFETCHES_SHIFT = 14;
  private static final int NOTE_SHIFT = 22;
  private static final int DELAY_SHIFT = 36;

  /** The most writes to memory that one answer can tell of. */
  static final int MOST_WRITES = (1 << (PREFETCHES_SHIFT - WRITES_SHIFT)) - 1;

  /** The longest delay that an answer can give. */
  static final long LONGEST_DELAY = (1L << (Long.SIZE - DELAY_SHIFT)) - 1;

  private static final List<RowOutcome> ROWS = List.of(RowOutcome.values());

  private PortAnswer() {}

  /** Says that the line comes from memory, no sooner than so many cycles after the request. */
  static long pending(long delayCycles) {
    return delayCycles << DELAY_SHIFT | PENDING;
  }

  /** Says that a read's line comes so many cycles after the request. */
  static long of(Read read, long delayCycles, int memoryWrites) {
    return delayCycles << DELAY_SHIFT
        | (long) read.note << NOTE_SHIFT
        | (long) read.prefetches << PREFETCHES_SHIFT
        | (long) memoryWrites << WRITES_SHIFT
        | (read.row == null ? 0 : ROWS.indexOf(read.row) + 1L) << ROW_SHIFT
        | (read.isDirty ? DIRTY : 0)
        | (read.prefetchWasLate ? LATE : 0)
        | (read.usedPrefetch ? USED_PREFETCH : 0)
        | (read.missed ? MISSED : 0);
  }

  static boolean isPending(long answer) {
    return (answer & PENDING) != 0;
  }

  static long delayCycles(long answer) {
    return answer >>> DELAY_SHIFT;
  }

  static int memoryWrites(long answer) {
    return field(answer, WRITES_SHIFT, PREFETCHES_SHIFT);
  }

  /** Writes what happened on the core's own read. */
  static void copyTo(Read read, long answer) {
    int row = field(answer, ROW_SHIFT, WRITES_SHIFT);
    read.row = row == 0 ? null : ROWS.get(row - 1);
    read.note = field(answer, NOTE_SHIFT, DELAY_SHIFT);
    read.prefetches = field(answer, PREFETCHES_SHIFT, NOTE_SHIFT);
    read.isDirty = (answer & DIRTY) != 0;
    read.prefetchWasLate = (answer & LATE) != 0;
    read.usedPrefetch = (answer & USED_PREFETCH) != 0;
    read.missed = (answer & MISSED) != 0;
    read.awaitsMemory |= read.missed || read.prefetchWasLate;
  }

  private static int field(long answer, int from, int to) {
    return (int) (answer >>> from) & ((1 << (to - from)) - 1);
  }
}
