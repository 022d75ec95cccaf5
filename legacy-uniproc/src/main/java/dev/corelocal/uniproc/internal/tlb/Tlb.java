package dev.corelocal.uniproc.internal.tlb;

import dev.corelocal.uniproc.spi.cache.LruTable;
import dev.corelocal.uniproc.spi.stats.Counters;

/** A translation buffer. A miss takes a fixed time, and walks for different pages overlap. */
public final class Tlb {
  private static final int PAGE_BITS = 12;

  private final String name;
  private final int missPenaltyCycles;

  /** For each page, the cycle at which its walk ends. */
  private final LruTable pages;

  // The page that was used last, whose use again would leave the table as it is.
  private long lastPage = -1;
  private long lastWalkEndCycle;

  private long misses;

  /** Creates an empty TLB whose counters begin with {@code name}. */
  public Tlb(String name, int entries, int ways, int missPenaltyCycles) {
    this.name = name;
    this.missPenaltyCycles = missPenaltyCycles;
    this.pages = new LruTable(entries, ways);
  }

  /**
   * Creates another hardware thread's view of the same entries. Each thread counts its own misses
   * and keeps its last translation, so that no other can evict that before it is used.
   */
  public Tlb(Tlb shared) {
    name = shared.name;
    missPenaltyCycles = shared.missPenaltyCycles;
    pages = shared.pages;
  }

  /** Returns the cycle from which an address is translated: {@code now} or earlier on a hit. */
  public long translate(long address, long now) {
    long page = address >>> PAGE_BITS;
    if (page != lastPage) {
      lastPage = page;
      lastWalkEndCycle = lookUp(page, now);
    }
    return lastWalkEndCycle;
  }

  private long lookUp(long page, long now) {
    int place = pages.find(page);
    if (place != LruTable.ABSENT) {
      return pages.value(place);
    }
    misses++;
    pages.insert(page, now + missPenaltyCycles);
    return now + missPenaltyCycles;
  }

  /** Uses an address in a functional warm-up, which comes before any timed use. */
  public void warm(long address) {
    long page = address >>> PAGE_BITS;
    if (pages.find(page) == LruTable.ABSENT) {
      pages.insert(page, 0);
    }
  }

  /** Adds this TLB's counters to a reading. */
  public void report(Counters counters) {
    counters.add(name + ".misses", misses);
  }
}
