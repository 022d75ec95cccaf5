package dev.corelocal.uniproc.pipeline;

/**
 * The operations whose ready cycle is known, as bitmaps of their slots: one for those that may
 * issue now, and a wheel of one per coming cycle. Each bitmap has a summary of its non-zero words,
 * so no cost grows with the size of the window.
 */
final class ReadyQueue {
  private static final int WORD_BITS = 6;

  private final int wordCountBits;
  private final long[] ready;
  private long readySummary;
  private final long[] wheel;
  private final long[] wheelSummaries;

  /** {@code slots} is a power of two from 64 to 4,096. */
  ReadyQueue(int slots, int longestDelayCycles) {
    ready = new long[slots >> WORD_BITS];
    wordCountBits = Integer.numberOfTrailingZeros(ready.length);
    wheelSummaries = new long[2 * Integer.highestOneBit(longestDelayCycles)];
    wheel = new long[wheelSummaries.length * ready.length];
  }

  /** Adds a slot for a cycle that {@link #advanceTo} has yet to see. */
  void schedule(int slot, long cycle) {
    int bucket = bucketOf(cycle);
    wheel[(bucket << wordCountBits) + (slot >> WORD_BITS)] |= 1L << slot;
    wheelSummaries[bucket] |= 1L << (slot >> WORD_BITS);
  }

  /** Makes the slots scheduled for this cycle ready. No cycle that has any may be left out. */
  void advanceTo(long now) {
    int bucket = bucketOf(now);
    long words = wheelSummaries[bucket];
    wheelSummaries[bucket] = 0;
    readySummary |= words;
    for (; words != 0; words &= words - 1) {
      int word = Long.numberOfTrailingZeros(words);
      ready[word] |= wheel[(bucket << wordCountBits) + word];
      wheel[(bucket << wordCountBits) + word] = 0;
    }
  }

  /**
   * Returns the words that may have ready slots, rotated so that bit 0 is the word of {@code
   * oldestSlot}. Lower bits then stand for older operations.
   */
  long wordsFrom(int oldestSlot) {
    return Long.rotateRight(readySummary, oldestSlot >> WORD_BITS);
  }

  /** Returns the first slot of the oldest word among {@code words} from {@link #wordsFrom}. */
  static int firstSlotOf(long words, int oldestSlot) {
    int word = (Long.numberOfTrailingZeros(words) + (oldestSlot >> WORD_BITS)) & (Long.SIZE - 1);
    return word << WORD_BITS;
  }

  /** Returns a bit for each ready slot in the word that starts at {@code firstSlot}. */
  long readyBits(int firstSlot) {
    return ready[firstSlot >> WORD_BITS];
  }

  /** Removes these of the ready slots in the word that starts at {@code firstSlot}. */
  void removeBits(int firstSlot, long bits) {
    int word = firstSlot >> WORD_BITS;
    long left = ready[word] & ~bits;
    ready[word] = left;
    readySummary &= ~((left == 0 ? 1L : 0L) << word);
  }

  /** Removes a slot that was scheduled for {@code cycle}, whether or not that has come. */
  void cancel(int slot, long cycle) {
    wheel[(bucketOf(cycle) << wordCountBits) + (slot >> WORD_BITS)] &= ~(1L << slot);
    removeBits(slot, 1L << slot);
  }

  /** Returns the first cycle after {@code now} in which a slot may be ready, or {@code limit}. */
  long nextCycle(long now, long limit) {
    if (readySummary != 0) {
      return now + 1;
    }
    long end = Math.min(limit, now + wheelSummaries.length);
    for (long cycle = now + 1; cycle < end; cycle++) {
      if (wheelSummaries[bucketOf(cycle)] != 0) {
        return cycle;
      }
    }
    return limit;
  }

  private int bucketOf(long cycle) {
    return (int) cycle & (wheelSummaries.length - 1);
  }
}
