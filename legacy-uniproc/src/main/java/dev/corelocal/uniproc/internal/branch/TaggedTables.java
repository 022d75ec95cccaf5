package dev.corelocal.uniproc.internal.branch;

import java.util.Arrays;

/**
 * The tagged tables of a {@link Tage} predictor. An entry has a partial tag, a three-bit counter
 * that predicts, and a two-bit counter of its usefulness. It is known by its place among all.
 */
final class TaggedTables {
  private static final int TAG_BITS = 11;
  private static final int TAG_SHIFT = 5;
  private static final int USEFUL_ONE = 1 << 3;
  private static final int USEFUL_MASK = 3 * USEFUL_ONE;
  private static final int COUNTER_MASK = 7;
  private static final int WEAKLY_NOT_TAKEN = 3;
  private static final int WEAKLY_TAKEN = 4;
  private static final int AGEING_BRANCHES = 1 << 18;

  private final int indexBits;
  private final char[] entries;
  private int branches;

  /** {@code entriesEach} is a power of two. */
  TaggedTables(int entriesEach) {
    indexBits = Integer.numberOfTrailingZeros(entriesEach);
    entries = new char[LongHistory.TABLES * entriesEach];
    Arrays.fill(entries, (char) WEAKLY_NOT_TAKEN);
  }

  /** Returns an index and a tag, side by side, from the high bits of a hash. */
  int keyOf(long hash) {
    return (int) (hash >>> (Long.SIZE - TAG_BITS - indexBits));
  }

  int placeOf(int table, int key) {
    return table << indexBits | key >>> TAG_BITS;
  }

  /** Returns 1 if a table has the key's tag at the key's index, and otherwise 0. */
  int matches(int table, int key) {
    int difference = entries[placeOf(table, key)] >>> TAG_SHIFT ^ tagOf(key);
    return (difference - 1) >>> (Integer.SIZE - 1);
  }

  private static int tagOf(int key) {
    return key & ((1 << TAG_BITS) - 1);
  }

  boolean saysTaken(int place) {
    return (entries[place] & COUNTER_MASK) >= WEAKLY_TAKEN;
  }

  /** Whether an entry is as it would be just after its allocation: weak, and of no use so far. */
  boolean looksNew(int place) {
    int counters = entries[place] & (USEFUL_MASK | COUNTER_MASK);
    return counters == WEAKLY_NOT_TAKEN || counters == WEAKLY_TAKEN;
  }

  boolean isUseful(int place) {
    return (entries[place] & USEFUL_MASK) != 0;
  }

  void train(int place, boolean taken) {
    move(place, COUNTER_MASK, 1, taken);
  }

  void rate(int place, boolean wasUseful) {
    move(place, USEFUL_MASK, USEFUL_ONE, wasUseful);
  }

  private void move(int place, int mask, int one, boolean up) {
    int entry = entries[place];
    if ((entry & mask) != (up ? mask : 0)) {
      entries[place] = (char) (up ? entry + one : entry - one);
    }
  }

  void allocate(int table, int key, boolean taken) {
    entries[placeOf(table, key)] =
        (char) (tagOf(key) << TAG_SHIFT | (taken ? WEAKLY_TAKEN : WEAKLY_NOT_TAKEN));
  }

  /** Counts a branch. Now and then it clears the high bits of usefulness, or the low, in turn. */
  void age() {
    if (++branches % AGEING_BRANCHES == 0) {
      int cleared = (branches & AGEING_BRANCHES) != 0 ? 2 * USEFUL_ONE : USEFUL_ONE;
      for (int place = 0; place < entries.length; place++) {
        entries[place] = (char) (entries[place] & ~cleared);
      }
    }
  }
}
