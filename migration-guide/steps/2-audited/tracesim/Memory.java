package tracesim;

import java.util.List;

/** The caches, and the memory behind them. */
final class Memory {
  private static final int DRAM_CYCLES = 100;
  private static final List<Cache> levels = List.of(new Cache(1024, 1), new Cache(8192, 10));

  static long dramAccesses;

  private Memory() {}

  /** Returns how many cycles an access takes. */
  static int access(long address) {
    int cycles = 0;
    for (Cache level : levels) {
      cycles += level.latencyCycles;
      if (level.access(address)) {
        return cycles;
      }
    }
    dramAccesses++;
    return cycles + DRAM_CYCLES;
  }
}
