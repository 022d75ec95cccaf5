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

  /** Where the path lies in what a table sees: above the longest history that is not folded. */
  private static final int PATH_SHIFT = SHORTEST_BRANCHES << (FIRST_FOLDED_TABLE - 1);

  // For each table: its part of the recent branches, and where a bit leaves its registers.
  private final long[] recentMasks = new long[TABLES];
  private final long[] leavingPlaces = new long[TABLES];

  /** A bit for each branch, with the latest lowest. */
  private final long[] outcomes = new long[WORDS];

  /** Zero for the tables whose history is not folded. */
  private final long[] folded = new long[TABLES];

  /** The latest outcomes, and above them the path: a bit of each branch's address. */
  private long recent;

  LongHistory() {
    for (int table = 0; table < TABLES; table++) {
      int length = length(table);
      long ofPath = (1L << Math.min(length, PATH_BRANCHES)) - 1;
      long ofOutcomes = table < FIRST_FOLDED_TABLE ? (1L << length) - 1 : 0;
      recentMasks[table] = ofPath << PATH_SHIFT | ofOutcomes;
      leavingPlaces[table] = LOW_ONE << (length % LOW_WIDTH) | HIGH_ONE << (length % HIGH_WIDTH);
    }
  }

  /** Returns how many branches a table looks back. The lengths are a geometric series. */
  private static int length(int table) {
    return SHORTEST_BRANCHES << table;
  }

  /** Returns the outcomes and the path that a table looks at, in one word. */
  long seenBy(int table) {
    return (recent & recentMasks[table]) ^ folded[table];
  }

  void add(long pc, boolean taken) {
    long entering = taken ? 1 : 0;
    for (int table = FIRST_FOLDED_TABLE; table < TABLES; table++) {
      long leaving = -outcomeAt(length(table) - 1) & leavingPlaces[table];
      folded[table] = wrap(folded[table] << 1 ^ (-entering & (LOW_ONE | HIGH_ONE)) ^ leaving);
    }
    shiftIn(entering);
    // Code without compressed instructions has the lower of these bits always clear.
    long ofAddress = (pc >>> 1 ^ pc >>> 2) & 1;
    recent = (recent << 1 & ~(1L << PATH_SHIFT)) | ofAddress << PATH_SHIFT | entering;
  }

  private long outcomeAt(int age) {
    return outcomes[age / Long.SIZE] >>> age & 1;
  }

  /** Brings the carry out of each register back in at its bottom. */
  private static long wrap(long shifted) {
    long carries = (shifted >>> LOW_WIDTH & LOW_ONE) | (shifted >>> HIGH_WIDTH & HIGH_ONE);
    return (shifted ^ carries) & REGISTERS;
  }

  private void shiftIn(long outcome) {
    long carry = outcome;
    for (int word = 0; word < WORDS; word++) {
      long bits = outcomes[word];
      outcomes[word] = bits << 1 | carry;
      carry = bits >>> (Long.SIZE - 1);
    }
  }

  void copyFrom(LongHistory other) {
    System.arraycopy(other.outcomes, 0, outcomes, 0, WORDS);
    System.arraycopy(other.folded, 0, folded, 0, TABLES);
    recent = other.recent;
  }
}
