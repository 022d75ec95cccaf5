package dev.corelocal.uniproc.internal.loadstore;

/**
 * The committed stores that wait for a TLB miss. Each only holds an entry for that long, and its
 * write of the cache is not put off.
 */
public final class UntranslatedStores {
  /** For each entry, the cycle from which it is free. */
  private final long[] freeCycles;

  private int firstFree;

  /** Creates a buffer whose entries are all free. */
  public UntranslatedStores(int entries) {
    freeCycles = new long[entries];
  }

  /** Returns the first cycle in which it has room. */
  public long roomCycle() {
    return freeCycles[firstFree];
  }

  /** Adds a store, for which there is room, until the cycle in which it is translated. */
  public void add(long translatedCycle) {
    freeCycles[firstFree] = translatedCycle;
    for (int entry = 0; entry < freeCycles.length; entry++) {
      if (freeCycles[entry] < freeCycles[firstFree]) {
        firstFree = entry;
      }
    }
  }
}
