package dev.corelocal.uniproc.spi.cache;

import java.util.Arrays;

/**
 * What a core's private caches have passed down in a stretch of functional warm-up, kept until it
 * is that core's turn at the shared level. No answer comes back up, so the core need not wait for
 * that. Several threads may replay it at once, while none adds to it.
 */
public final class MissLog implements WarmableLevel {
  // These mark a victim's address, which is that of a line's first byte.
  private static final long WRITE_BACK = 1;
  private static final long CLEAN_VICTIM = 2;
  private static final long MARKS = WRITE_BACK | CLEAN_VICTIM;

  private static final int FIRST_CAPACITY = 64;

  private long[] addresses = new long[FIRST_CAPACITY];
  private long[] pcs = new long[FIRST_CAPACITY];
  private int size;

  @Override
  public void read(long address, long pc) {
    add(address & ~MARKS, pc);
  }

  @Override
  public void writeBack(long address) {
    add(address | WRITE_BACK, 0);
  }

  @Override
  public void takeCleanVictim(long address) {
    add(address | CLEAN_VICTIM, 0);
  }

  private void add(long address, long pc) {
    if (size == addresses.length) {
      addresses = Arrays.copyOf(addresses, 2 * size);
      pcs = Arrays.copyOf(pcs, 2 * size);
    }
    addresses[size] = address;
    pcs[size++] = pc;
  }

  /** Returns how many accesses it holds. */
  public int size() {
    return size;
  }

  /** Passes all its accesses to a level, oldest first. */
  public void replay(WarmableLevel level) {
    replay(level, 0, size);
  }

  /** Passes on the accesses that came between two readings of {@link #size}. */
  public void replay(WarmableLevel level, int from, int to) {
    for (int i = from; i < to; i++) {
      long mark = addresses[i] & MARKS;
      if (mark == WRITE_BACK) {
        level.writeBack(addresses[i] - mark);
      } else if (mark == CLEAN_VICTIM) {
        level.takeCleanVictim(addresses[i] - mark);
      } else {
        level.read(addresses[i], pcs[i]);
      }
    }
  }

  /** Forgets its accesses. */
  public void clear() {
    size = 0;
  }
}
