package dev.corelocal.uniproc.internal.branch;

/**
 * One thread's branch history, as each of {@link Tage}'s tables sees it.
 *
 * <p>A history that is longer than a word is folded by XOR onto two circular shift registers, which
 * a branch updates in constant time. Their widths are coprime, so bits that cancel in one do not in
 * the other.
 */
final class LongHistory {
  static final int TABLES = 7;

  private static final int SHORTEST_BRANCHES = 5;
  private static final int PATH_BRANCHES = 16;
  private static final int FIRST_FOLDED_TABLE = 4;
  private static final int WORDS = (SHORTEST_BRANCHES << (TABLES - 1)) / Long.SIZE;

  // The two registers of a table share a word, each with room for a carry above it.
  private static final int LOW_WIDTH = 31;
  private static final int HIGH_WIDTH = 29;
  private static final long LOW_ONE = 1;
  private static final long HIGH_ONE = 1L << Integer.SIZE;
  private static final long REGISTERS =
      LOW_ONE * ((1L << LOW_WIDTH) - 1) | HIGH_ONE * ((1L << HIGH_WIDTH) - 1);

  /** A bit for each branch, with the latest lowest. */
  private final long[] outcomes = new long[WORDS];

  private final long[] folded = new long[TABLES];

  /** A bit of each recent branch's address. */
  private int path;

  /** Returns how many branches a table looks back. The lengths are a geometric series. */
  static int length(int table) {
    return SHORTEST_BRANCHES << table;
  }

  /** Returns the outcomes that a table looks at, folded if they do not fit. */
  long outcomesFor(int table) {
    return table < FIRST_FOLDED_TABLE ? outcomes[0] & ((1L << length(table)) - 1) : folded[table];
  }

  /** Returns the 16 bits, or fewer, of the path that a table looks at. */
  int pathFor(int table) {
    return path & ((1 << Math.min(length(table), PATH_BRANCHES)) - 1);
  }

  void add(long pc, boolean taken) {
    long entering = taken ? 1 : 0;
    for (int table = FIRST_FOLDED_TABLE; table < TABLES; table++) {
      fold(table, entering);
    }
    for (int word = WORDS - 1; word > 0; word--) {
      outcomes[word] = outcomes[word] << 1 | outcomes[word - 1] >>> (Long.SIZE - 1);
    }
    outcomes[0] = outcomes[0] << 1 | entering;
    // Code without compressed instructions has the lower of these bits always clear.
    path = path << 1 | ((int) (pc >>> 1 ^ pc >>> 2) & 1);
  }

  private void fold(int table, long entering) {
    int length = length(table);
    long leaving = outcomes[(length - 1) / Long.SIZE] >>> ((length - 1) % Long.SIZE) & 1;
    long leavingPlaces = LOW_ONE << (length % LOW_WIDTH) | HIGH_ONE << (length % HIGH_WIDTH);
    long shifted =
        folded[table] << 1 ^ (-entering & (LOW_ONE | HIGH_ONE)) ^ (-leaving & leavingPlaces);
    long carries = (shifted >>> LOW_WIDTH & LOW_ONE) | (shifted >>> HIGH_WIDTH & HIGH_ONE);
    folded[table] = (shifted ^ carries) & REGISTERS;
  }

  void copyFrom(LongHistory other) {
    System.arraycopy(other.outcomes, 0, outcomes, 0, WORDS);
    System.arraycopy(other.folded, 0, folded, 0, TABLES);
    path = other.path;
  }
}
