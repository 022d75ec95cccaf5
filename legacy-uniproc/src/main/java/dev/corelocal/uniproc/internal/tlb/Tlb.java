package dev.corelocal.uniproc.internal.tlb;

import dev.corelocal.uniproc.spi.cache.LruTable;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.function.LongPredicate;

/** A translation buffer. Its misses go to a {@link TlbRefill}. */
public final class Tlb {
  private static final int PAGE_BITS = 12;

  private final String name;
  private final TlbRefill refill;

  /** For each page, the cycle at which its walk ends. */
  private final LruTable pages;

  // The page that was used last, whose use again would leave the table as it is.
  private long lastPage = -1;
  private long lastWalkEndCycle;

  private long misses;
  private long walks;

  private Tlb(String name, int entries, int ways, TlbRefill refill) {
    this.name = name;
    this.refill = refill;
    this.pages = new LruTable(entries, ways);
  }

  /**
   * Creates another hardware thread's view of the same entries. Each thread counts its own misses
   * and keeps its last translation, so that no other can evict that before it is used.
   */
  public Tlb(Tlb shared) {
    name = shared.name;
    refill = shared.refill;
    pages = shared.pages;
  }

  /** Returns an empty instruction TLB. */
  public static Tlb forInstructions(Machine machine) {
    int entries = machine.get(Parameter.TLB_INSTRUCTION_ENTRIES);
    return new Tlb("itlb", entries, machine.get(Parameter.TLB_ASSOC), new TlbRefill(machine));
  }

  /** Returns an empty data TLB with the same second level as this one. */
  public Tlb forData(Machine machine) {
    int entries = machine.get(Parameter.TLB_DATA_ENTRIES);
    return new Tlb("dtlb", entries, machine.get(Parameter.TLB_ASSOC), refill);
  }

  /** Returns the most cycles that a translation takes. */
  public int longestCycles() {
    return refill.longestCycles();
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
    long walksBefore = refill.walks();
    long translatedCycle = refill.refill(page, now);
    walks += refill.walks() - walksBefore;
    pages.insert(page, translatedCycle);
    return translatedCycle;
  }

  /** Uses an address in a functional warm-up, which comes before any timed use. */
  public void warm(long address) {
    long page = address >>> PAGE_BITS;
    if (pages.find(page) == LruTable.ABSENT) {
      refill.warm(page);
      pages.insert(page, 0);
    }
  }

  /** Drops the translations of the addresses that pass a test, here and in the second level. */
  public void evict(LongPredicate test) {
    LongPredicate ofPage = page -> test.test(page << PAGE_BITS);
    pages.removeIf(ofPage);
    refill.evict(ofPage);
    lastPage = -1;
  }

  /** Adds this TLB's counters to a reading. */
  public void report(Counters counters) {
    counters.add(name + ".misses", misses);
    if (refill.hasSecondLevel()) {
      counters.add(name + ".walks", walks);
    }
  }
}
