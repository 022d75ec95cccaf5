package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreLocal;
import dev.corelocal.Shared;

/** The core's L1 caches, and its way to the L2. */
@CoreLocal
final class Caches {
  static final int L1_HIT_CYCLES = 2;

  /** Not a multiple of the L2's size, so that the cores' programs start in different sets. */
  private static final long CORE_SPACING_BYTES = (1L << 40) + (72 << 10);

  @Shared private static final L2Cache l2 = new L2Cache();

  private static final TagArray l1i = new TagArray(16 << 10, 2);
  private static final TagArray l1d = new TagArray(16 << 10, 4);

  static long l2Accesses;
  static long l2Cycles;

  /** Depends on every answer of the L2, and on their order. */
  static long l2Checksum;

  private Caches() {}

  /** Returns the cycles for which fetch must stall, which are none on a hit. */
  static int accessInstruction(long address) {
    return l1i.access(address) ? 0 : accessL2(address);
  }

  /** Returns the latency of a load or a store. */
  static int accessData(long address) {
    return L1_HIT_CYCLES + (l1d.access(address) ? 0 : accessL2(address));
  }

  private static int accessL2(long address) {
    int latency = l2.access(address + Pipeline.coreId * CORE_SPACING_BYTES, Pipeline.cycle);
    l2Accesses++;
    l2Cycles += latency;
    l2Checksum = l2Checksum * 1_000_003 + latency;
    return latency;
  }
}
