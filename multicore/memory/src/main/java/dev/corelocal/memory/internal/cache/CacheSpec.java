package dev.corelocal.memory.internal.cache;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.SliceBits;
import java.util.Locale;

/**
 * The timing and the limits of a cache, or of one of its slices, in its own cycles.
 *
 * @param latencyCycles what it adds to every read, whether that hits or misses
 * @param prefetchMshrs the most prefetches in flight for each core
 */
public record CacheSpec(
    Level level,
    int lineBits,
    SliceBits sliceBits,
    int latencyCycles,
    int banks,
    int bankCycles,
    int mshrs,
    int prefetchMshrs,
    Inclusion inclusion) {
  /** Returns a machine's L2. A shared one has an MSHR for every miss that the L1s can have. */
  public static CacheSpec ofL2(Machine machine) {
    return new CacheSpec(
        Level.L2,
        lineBitsOf(machine),
        SliceBits.NONE,
        machine.get(Parameter.L2_LATENCY),
        machine.get(Parameter.L2_BANKS),
        machine.get(Parameter.L2_BANK_CYCLES),
        machine.isTrue(Parameter.L2_PRIVATE) ? machine.get(Parameter.L2_MSHRS) : Integer.MAX_VALUE,
        machine.get(Parameter.L2_PREFETCH_MSHRS),
        Inclusion.NON_INCLUSIVE);
  }

  /**
   * Returns a slice of the level that all cores share, which is the L3 if their L2s are private.
   */
  public static CacheSpec ofSharedLevel(Machine machine) {
    if (!machine.isTrue(Parameter.L2_PRIVATE)) {
      return ofL2(machine);
    }
    return new CacheSpec(
        Level.L3,
        lineBitsOf(machine),
        new Slicing(machine).bits(),
        machine.get(Parameter.L3_LATENCY),
        machine.get(Parameter.L3_BANKS) / machine.slices(),
        machine.get(Parameter.L3_BANK_CYCLES),
        machine.get(Parameter.L3_MSHRS) / machine.slices(),
        machine.get(Parameter.L3_PREFETCH_MSHRS),
        hasSharedCache(machine)
            ? Inclusion.valueOf(machine.text(Parameter.L3_INCLUSION).toUpperCase(Locale.ROOT))
            : Inclusion.NON_INCLUSIVE);
  }

  /** Whether a machine's cores share a cache, and not just memory. */
  public static boolean hasSharedCache(Machine machine) {
    return !machine.isTrue(Parameter.L2_PRIVATE) || machine.get(Parameter.L3_SIZE) > 0;
  }

  private static int lineBitsOf(Machine machine) {
    return Integer.numberOfTrailingZeros(machine.get(Parameter.L2_LINE));
  }

  /** Returns the same cache with nothing that takes time. */
  CacheSpec untimed() {
    return new CacheSpec(level, lineBits, sliceBits, 0, 1, 0, mshrs, prefetchMshrs, inclusion);
  }
}
