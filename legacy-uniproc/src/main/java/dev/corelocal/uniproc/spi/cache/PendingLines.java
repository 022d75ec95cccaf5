package dev.corelocal.uniproc.spi.cache;

import java.util.Arrays;

/** One cache's MSHRs: the line that each waits for, what asked for it, and what waits in it. */
public final class PendingLines {
  /** What {@link #indexOf} returns if no MSHR waits for the line. */
  public static final int ABSENT = -1;

  private static final long FREE = -1;

  private final long[] lines;
  private final boolean[] stores;
  private final long[] pcs;
  private final boolean[] prefetches;
  private final boolean[] used;
  private int inUse;

  PendingLines(int capacity) {
    lines = new long[capacity];
    stores = new boolean[capacity];
    pcs = new long[capacity];
    prefetches = new boolean[capacity];
    used = new boolean[capacity];
    Arrays.fill(lines, FREE);
  }

  /** Returns the number of MSHRs. */
  public int capacity() {
    return lines.length;
  }

  boolean hasRoom() {
    return inUse < lines.length;
  }

  int freeCount() {
    return lines.length - inUse;
  }

  /** Returns the MSHR that waits for a line, or {@link #ABSENT}. */
  public int indexOf(long line) {
    for (int index = 0; index < lines.length; index++) {
      if (lines[index] == line) {
        return index;
      }
    }
    return ABSENT;
  }

  /** Takes a free MSHR, and returns it. */
  int add(long line, boolean forStore, long pc) {
    int index = indexOf(FREE);
    lines[index] = line;
    stores[index] = forStore;
    pcs[index] = pc;
    prefetches[index] = false;
    inUse++;
    return index;
  }

  /** As {@link #add}, for a line that no access waits for yet. */
  int addPrefetch(long line, long pc) {
    int index = add(line, false, pc);
    prefetches[index] = true;
    used[index] = false;
    return index;
  }

  /** Whether a prefetch took an MSHR. */
  boolean isPrefetch(int index) {
    return prefetches[index];
  }

  boolean isUnusedPrefetch(int index) {
    return prefetches[index] && !used[index];
  }

  /** Notes that an access waits in an MSHR. Returns whether it is the first to use a prefetch. */
  boolean usePrefetch(int index) {
    boolean isFirst = isUnusedPrefetch(index);
    used[index] = true;
    return isFirst;
  }

  /** Returns the address of the instruction that had an MSHR taken. */
  long pc(int index) {
    return pcs[index];
  }

  void remove(int index) {
    lines[index] = FREE;
    inUse--;
  }

  /** Returns the line that an MSHR in use waits for. */
  public long line(int index) {
    return lines[index];
  }

  /** Whether a store waits in an MSHR, so that its line will be dirty. */
  public boolean hasStore(int index) {
    return stores[index];
  }

  /** Sets whether a store waits in an MSHR. */
  public void setHasStore(int index, boolean hasStore) {
    stores[index] = hasStore;
  }
}
