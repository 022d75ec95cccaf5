package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.PrefetchUnit;
import java.util.function.IntFunction;

/**
 * A banked write-back L2 and the memory behind it. Not thread-safe.
 *
 * <p>A busy bank hands out its next free slot, so every answer is known at once and nobody retries.
 * The L2 does not include the L1s, so its evictions never reach back into a core.
 */
public interface L2Cache {
  /** The bits of a physical address below those that tell one program's from another's. */
  int ADDRESS_SPACE_BITS = CacheAccess.ADDRESS_SPACE_BITS;

  /** Returns an empty L2 for accesses that come in order of time. */
  static L2Cache of(Machine machine, int cores) {
    return of(machine, cores, slotsPerCycle -> SlotCalendar.inOrder());
  }

  /**
   * Returns an empty L2.
   *
   * @param calendars makes one for each bank and for the memory channel, given its slots per cycle
   */
  static L2Cache of(Machine machine, int cores, IntFunction<SlotCalendar> calendars) {
    L2Timing timing = new L2Timing(machine, calendars);
    return isPlain(machine) ? new PlainL2(machine, timing) : new PolicyL2(machine, cores, timing);
  }

  /** Whether a machine's L2 is LRU, with no partition or prefetcher. It then ignores PCs. */
  static boolean isPlain(Machine machine) {
    return machine.text(Parameter.L2_REPLACEMENT).equals("lru")
        && machine.text(Parameter.L2_PARTITION).equals("none")
        && !PrefetchUnit.isOn(machine, Level.L2);
  }

  /** Reads a line, and returns the answer for {@link L2Link#collect}. */
  long read(int core, long address, long pc, long now);

  /** Takes a dirty line. One that is absent is allocated without reading memory. */
  void writeBack(int core, long address, long now);

  /** Takes a slot at an address's bank and touches no line. Returns when a hit would be done. */
  long lookUp(long address, long now);

  /** Adds what its replacement policy and prefetchers have counted since it was made. */
  default void report(Counters counters) {}

  /** Returns an address's group. Accesses to two groups have only the calendars in common. */
  int groupOf(long address);

  /**
   * Returns a view of the same lines, policy and prefetchers, in which nothing takes time or a
   * slot.
   */
  L2Cache untimed();

  /** Returns the cache as a core's functional warm-up uses it, before any timed access. */
  default WarmableLevel warmedBy(int core) {
    L2Cache view = untimed();
    return new WarmableLevel() {
      @Override
      public void read(long address, long pc) {
        view.read(core, address, pc, /* now= */ 0);
      }

      @Override
      public void writeBack(long address) {
        view.writeBack(core, address, /* now= */ 0);
      }
    };
  }
}
