package tracesim;

import dev.corelocal.CoreLocal;
import dev.corelocal.Counter;

/** The caches, and the memory behind them. */
@CoreLocal
final class Memory {
  private static final int DRAM_CYCLES = 100;

  @Counter("l1d")
  private static final Cache l1 = new Cache(1024, 1);

  private static boolean awaitsL2;

  @Counter static long dramAccesses;

  private Memory() {}

  /** Starts an access, and returns how many cycles it takes unless it misses in the L2. */
  static int access(long address) {
    if (l1.access(address)) {
      return l1.latencyCycles;
    }
    L2.PORT.send(address);
    awaitsL2 = true;
    return l1.latencyCycles + L2.LATENCY_CYCLES;
  }

  /** Hears from the L2, and returns how many more cycles the last access takes. */
  static int finishAccess() {
    boolean missed = awaitsL2 && !L2.PORT.receive();
    awaitsL2 = false;
    dramAccesses += missed ? 1 : 0;
    return missed ? DRAM_CYCLES : 0;
  }
}
