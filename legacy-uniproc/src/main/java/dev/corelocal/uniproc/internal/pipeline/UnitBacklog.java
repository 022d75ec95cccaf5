package dev.corelocal.uniproc.internal.pipeline;

/**
 * Remembers which ready operations found their pool of units busy a cycle ago. When one finds it
 * busy again, issue passes over them all at once, so a long backlog costs no more than a short one.
 */
final class UnitBacklog {
  // For each word of slots and each pool: those turned away, and the last cycle when any was.
  private final long[] refusedSlots;
  private final long[] refusalCycles;

  UnitBacklog(int slots) {
    refusedSlots = new long[(slots >> ReadyQueue.WORD_BITS) * FunctionalUnits.POOLS];
    refusalCycles = new long[refusedSlots.length];
  }

  /**
   * Notes that the oldest of a word's {@code ready} slots found its pool busy. Returns that slot,
   * with those of the others that are known to need the same pool.
   */
  long refuse(int word, long ready, int pool, long now) {
    int index = word * FunctionalUnits.POOLS + pool;
    long age = now - refusalCycles[index];
    // After more than a cycle, a slot may hold another operation.
    long known = age <= 1 ? refusedSlots[index] : 0;
    long refused = (known & ready) | Long.lowestOneBit(ready);
    refusedSlots[index] = age == 0 ? known | refused : refused;
    refusalCycles[index] = now;
    return refused;
  }
}
