package tracesim;

import dev.corelocal.Counter;

/** A direct-mapped cache of 64-byte lines. */
final class Cache {
  final int latencyCycles;
  private final long[] lines;
  @Counter long accesses;

  Cache(int sizeBytes, int latencyCycles) {
    this.latencyCycles = latencyCycles;
    this.lines = new long[sizeBytes / 64];
  }

  /** Returns whether the address hits. Its line is in the cache afterwards. */
  boolean access(long address) {
    accesses++;
    long line = address / 64;
    int set = (int) (line % lines.length);
    boolean hit = lines[set] == line + 1;
    lines[set] = line + 1;
    return hit;
  }
}
