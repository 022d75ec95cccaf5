package tracesim;

import dev.corelocal.CoreLocal;
import dev.corelocal.Shared;
import dev.corelocal.SharedResource;

/** The caches, and the memory behind them. */
@CoreLocal
final class Memory {
  private static final int DRAM_CYCLES = 100;
  private static final Cache l1 = new Cache(1024, 1);
  @Shared private static final Cache l2 = new Cache(8192, 10);

  static long dramAccesses;

  private Memory() {}

  /** Returns how many cycles an access takes. */
  static int access(long address) {
    return l1.latencyCycles + (l1.access(address) ? 0 : accessL2(address));
  }

  @SharedResource
  private static int accessL2(long address) {
    if (l2.access(address)) {
      return l2.latencyCycles;
    }
    dramAccesses++;
    return l2.latencyCycles + DRAM_CYCLES;
  }
}
