package dev.corelocal.uniproc.internal.pipeline;

/**
 * The operations that wait for no other, as sets of their slots: a wheel with a set for each coming
 * cycle, and a set for each signal that a load can wait for.
 *
 * <p>A set is a bitmap, behind a summary of the words that may be non-zero, so no cost grows with
 * the size of the window. It is known by where it starts.
 */
final class ReadyQueue {
  static final int WORD_BITS = 6;

  private final long[] sets;
  private final int setLength;
  private final int wheelMask;

  /** {@code slots} is a power of two from 64 to 4,096. */
  ReadyQueue(int slots, int longestDelayCycles, int signals) {
    int wheelCycles = 2 * Integer.highestOneBit(longestDelayCycles);
    wheelMask = wheelCycles - 1;
    setLength = 1 + (slots >> WORD_BITS);
    sets = new long[(wheelCycles + signals) * setLength];
  }

  /** Returns the set that may issue in a cycle. No cycle whose set has any may be left out. */
  int setAt(long cycle) {
    return ((int) cycle & wheelMask) * setLength;
  }

  /** Returns the set that waits for a signal. */
  int setFor(int signal) {
    return (wheelMask + 1 + signal) * setLength;
  }

  /** Returns the signal of a set from {@link #setFor}. Those follow the sets of the cycles. */
  int signalOf(int set) {
    return set / setLength - wheelMask - 1;
  }

  /** Returns false only if a set is empty. */
  boolean mayHaveAny(int set) {
    return sets[set] != 0;
  }

  void add(int set, int slot) {
    addAll(set, slot >> WORD_BITS, 1L << slot);
  }

  /** Adds the slots that have a bit in one word. */
  void addAll(int set, int word, long bits) {
    sets[set] |= 1L << word;
    sets[set + 1 + word] |= bits;
  }

  /** Removes a slot, if it is there. */
  void remove(int set, int slot) {
    sets[set + 1 + (slot >> WORD_BITS)] &= ~(1L << slot);
  }

  /**
   * Starts to empty a set, and returns a bit for each word that is left to {@link #takeWord}. They
   * are rotated so that bit 0 is {@code oldestWord}, and lower bits stand for older operations.
   */
  long takeSummary(int set, int oldestWord) {
    long words = sets[set];
    sets[set] = 0;
    return Long.rotateRight(words, oldestWord);
  }

  /** Returns the oldest of the words from {@link #takeSummary}. */
  static int firstWord(long words, int oldestWord) {
    return (Long.numberOfTrailingZeros(words) + oldestWord) & (Long.SIZE - 1);
  }

  /** Empties one word of a set, and returns its bits. */
  long takeWord(int set, int word) {
    long bits = sets[set + 1 + word];
    sets[set + 1 + word] = 0;
    return bits;
  }

  void moveAll(int from, int to) {
    for (long words = takeSummary(from, 0); words != 0; words &= words - 1) {
      int word = firstWord(words, 0);
      addAll(to, word, takeWord(from, word));
    }
  }

  /** Moves the oldest slot of a set, if it has any. */
  void moveOldest(int from, int to, int oldestWord) {
    while (mayHaveAny(from)) {
      int word = firstWord(Long.rotateRight(sets[from], oldestWord), oldestWord);
      long oldest = Long.lowestOneBit(sets[from + 1 + word]);
      if (oldest != 0) {
        sets[from + 1 + word] -= oldest;
        addAll(to, word, oldest);
        return;
      }
      sets[from] &= ~(1L << word);
    }
  }

  /** Returns the first cycle after {@code now} in which a slot may be ready, or {@code limit}. */
  long nextCycle(long now, long limit) {
    long end = Math.min(limit, now + wheelMask + 1);
    for (long cycle = now + 1; cycle < end; cycle++) {
      if (mayHaveAny(setAt(cycle))) {
        return cycle;
      }
    }
    return limit;
  }
}
