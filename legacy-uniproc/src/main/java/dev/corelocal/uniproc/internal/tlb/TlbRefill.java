package dev.corelocal.uniproc.internal.tlb;

import dev.corelocal.uniproc.spi.cache.LruTable;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What serves the misses of a core's two TLBs: a second-level TLB if there is one, and then a page
 * walk. Each step takes a fixed time, and the refills of different pages overlap.
 */
final class TlbRefill {
  private static final int PAGES_PER_WORD_BITS = 6;

  /** For each page, the cycle at which its walk ends. */
  private final @Nullable LruTable secondLevel;

  private final int secondLevelCycles;
  private final int walkCycles;
  private final int faultCycles;

  /** A sparse bitmap of the pages that have been walked, which is kept only if a fault costs. */
  private final Map<Long, Long> touched = new HashMap<>();

  private long walks;

  TlbRefill(Machine machine) {
    int entries = machine.get(Parameter.TLB_L2_ENTRIES);
    secondLevel = entries == 0 ? null : new LruTable(entries, machine.get(Parameter.TLB_L2_ASSOC));
    secondLevelCycles = entries == 0 ? 0 : machine.get(Parameter.TLB_L2_LATENCY);
    walkCycles = machine.get(Parameter.TLB_MISS_PENALTY);
    faultCycles = machine.get(Parameter.TLB_FAULT_PENALTY);
  }

  /** Returns the cycle at which a page that a TLB misses now is translated. */
  long refill(long page, long now) {
    long lookedUpCycle = now + secondLevelCycles;
    if (secondLevel != null) {
      int place = secondLevel.find(page);
      if (place != LruTable.ABSENT) {
        return Math.max(lookedUpCycle, secondLevel.value(place));
      }
    }
    walks++;
    long walkedCycle = lookedUpCycle + walkCycles + (faults(page) ? faultCycles : 0);
    if (secondLevel != null) {
      secondLevel.insert(page, walkedCycle);
    }
    return walkedCycle;
  }

  /** As {@link #refill}, in a functional warm-up. */
  void warm(long page) {
    faults(page);
    if (secondLevel != null && secondLevel.find(page) == LruTable.ABSENT) {
      secondLevel.insert(page, 0);
    }
  }

  /** Returns whether a page's use is its first and costs a fault. The next will not be. */
  private boolean faults(long page) {
    if (faultCycles == 0) {
      return false;
    }
    long word = page >>> PAGES_PER_WORD_BITS;
    long before = touched.getOrDefault(word, 0L);
    touched.put(word, before | 1L << page);
    return (before & 1L << page) == 0;
  }

  /** Forgets the pages that pass a test, which treats all pages of an address space alike. */
  void evict(LongPredicate test) {
    if (secondLevel != null) {
      secondLevel.removeIf(test);
    }
    touched.keySet().removeIf(word -> test.test(word << PAGES_PER_WORD_BITS));
  }

  boolean hasSecondLevel() {
    return secondLevel != null;
  }

  long walks() {
    return walks;
  }

  int longestCycles() {
    return secondLevelCycles + walkCycles + faultCycles;
  }
}
