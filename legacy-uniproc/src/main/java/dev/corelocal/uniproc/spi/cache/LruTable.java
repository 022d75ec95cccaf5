package dev.corelocal.uniproc.spi.cache;

import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * A set-associative table from non-negative keys to values, with least-recently-used replacement.
 * It is the tag array of caches, TLBs and the branch target buffer.
 *
 * <p>Each set is kept in order of use, so that most hits take one comparison.
 */
public final class LruTable {
  /** What {@link #find} returns on a miss. */
  public static final int ABSENT = -1;

  private final int sets;

  /** Picks a set from a key if the sets are a power of two, and is negative otherwise. */
  private final int setMask;

  /** 2^64 / {@link #sets}, rounded down, if the sets are no power of two. */
  private final long reciprocal;

  private final int setLength;

  /** Pairs of a key and its value. Keys are stored inverted, so that zero is an empty way. */
  private final long[] cells;

  /** Creates an empty table. {@code entries} is a multiple of {@code ways}. */
  public LruTable(int entries, int ways) {
    sets = entries / ways;
    setMask = Integer.bitCount(sets) == 1 ? sets - 1 : -1;
    reciprocal = Long.divideUnsigned(-1L, sets);
    setLength = 2 * ways;
    cells = new long[2 * entries];
  }

  /** Uses a key, and returns its place until the next use of the table, or {@link #ABSENT}. */
  public int find(long key) {
    int first = firstOfSet(key);
    return cells[first] == ~key ? first : findBehind(first, key);
  }

  private int findBehind(int first, long key) {
    for (int place = first + 2; place != first + setLength; place += 2) {
      if (cells[place] == ~key) {
        putFirst(first, place, key, cells[place + 1]);
        return first;
      }
    }
    return ABSENT;
  }

  /** As {@link #find}, but leaves the order of use alone. */
  public int peek(long key) {
    int first = firstOfSet(key);
    for (int place = first; place != first + setLength; place += 2) {
      if (cells[place] == ~key) {
        return place;
      }
    }
    return ABSENT;
  }

  /** Whether a place holds a key. */
  public boolean isUsed(int place) {
    return cells[place] != 0;
  }

  /** Empties a place, so that its set's next insertion evicts nothing. */
  public void remove(int place) {
    int last = place - place % setLength + setLength - 2;
    System.arraycopy(cells, place + 2, cells, place, last - place);
    cells[last] = 0;
    cells[last + 1] = 0;
  }

  /** Removes the keys that pass a test. */
  public void removeIf(LongPredicate test) {
    for (long key : keys()) {
      if (test.test(key)) {
        remove(peek(key));
      }
    }
  }

  /** Returns the keys, set by set. */
  public long[] keys() {
    return IntStream.iterate(0, place -> place < cells.length, place -> place + 2)
        .filter(this::isUsed)
        .mapToLong(this::key)
        .toArray();
  }

  /** Returns the value at a place. */
  public long value(int place) {
    return cells[place + 1];
  }

  /** Changes the value at a place. */
  public void setValue(int place, long value) {
    cells[place + 1] = value;
  }

  /** Returns the place that inserting {@code key} would empty. An unused one has the value 0. */
  public int victim(long key) {
    return firstOfSet(key) + setLength - 2;
  }

  /** Returns the key at a place that is in use. */
  public long key(int place) {
    return ~cells[place];
  }

  /** Inserts a key that is absent, in place of its set's least recently used. */
  public void insert(long key, long value) {
    int first = firstOfSet(key);
    putFirst(first, first + setLength - 2, key, value);
  }

  private void putFirst(int first, int vacated, long key, long value) {
    System.arraycopy(cells, first, cells, first + 2, vacated - first);
    cells[first] = ~key;
    cells[first + 1] = value;
  }

  private int firstOfSet(long key) {
    return (setMask >= 0 ? (int) key & setMask : remainder(key)) * setLength;
  }

  /** Returns {@code key % sets} without a division. The quotient is at most one too small. */
  private int remainder(long key) {
    int rest = (int) (key - Math.multiplyHigh(key, reciprocal) * sets);
    return rest >= sets ? rest - sets : rest;
  }
}
