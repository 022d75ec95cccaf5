package dev.corelocal.uniproc.spi.cache;

import java.util.Arrays;

/**
 * What a core's private caches have passed down in a stretch of functional warm-up, kept until it
 * is that core's turn at the shared level. No answer comes back up, so the core need not wait for
 * that. Several threads may replay it at once, while none adds to it.
 */
public final class MissLog implements WarmableLevel {
  /** Marks a write-back's address, which is that of a line's first byte. */
  private static final long WRITE_BACK = 1;

  private static final int FIRST_CAPACITY = 64;

  private long[] addresses = new long[FIRST_CAPACITY];
  private long[] pcs = new long[FIRST_CAPACITY];
  private int size;

  @Override
  public void read(long address, long pc) {
    add(address & ~WRITE_BACK, pc);
  }

  @Override
  public void writeBack(long address) {
    add(address | WRITE_BACK, 0);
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
      if ((addresses[i] & WRITE_BACK) == 0) {
        level.read(addresses[i], pcs[i]);
      } else {
        level.writeBack(addresses[i] & ~WRITE_BACK);
      }
    }
  }

  /** Forgets its accesses. */
  public void clear() {
    size = 0;
  }
}
