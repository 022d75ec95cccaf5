package dev.corelocal.uniproc.internal.loadstore;

import java.util.Arrays;

/**
 * The store set identifier table (SSIT), which a core's threads share. It has no tags, so
 * instructions that have one entry have one set. Sets only grow, so it is cleared periodically.
 */
public final class StoreSetIds {
  public static final int NO_SET = -1;

  private static final int ENTRIES_PER_SET = 32;
  private static final long CLEARING_CYCLES = 1_000_000;

  private final int[] ids;
  private long nextClearingCycle;

  /** {@code entries} is a power of two. */
  public StoreSetIds(int entries) {
    ids = new int[entries];
  }

  /** Returns how many sets there can be, which is a power of two. */
  public int sets() {
    return Math.max(1, ids.length / ENTRIES_PER_SET);
  }

  /** Returns the set of the instruction at {@code pc}, or {@link #NO_SET}. */
  public int setOf(long pc, long now) {
    if (now >= nextClearingCycle) {
      Arrays.fill(ids, NO_SET);
      nextClearingCycle = now - now % CLEARING_CYCLES + CLEARING_CYCLES;
    }
    return ids[entryOf(pc)];
  }

  /** Puts a load and a store in one set. If each has one, the lower wins, so that sets converge. */
  public void join(long loadPc, long storePc, long now) {
    int ofLoad = setOf(loadPc, now);
    int ofStore = setOf(storePc, now);
    int set;
    if (ofLoad == NO_SET) {
      set = ofStore == NO_SET ? newSet(loadPc) : ofStore;
    } else {
      set = ofStore == NO_SET ? ofLoad : Math.min(ofLoad, ofStore);
    }
    ids[entryOf(loadPc)] = set;
    ids[entryOf(storePc)] = set;
  }

  private int newSet(long loadPc) {
    int entry = entryOf(loadPc);
    return (entry ^ entry / sets()) & (sets() - 1);
  }

  private int entryOf(long pc) {
    return (int) (pc >>> 1) & (ids.length - 1);
  }
}
