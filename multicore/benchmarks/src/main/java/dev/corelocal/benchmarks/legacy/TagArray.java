package dev.corelocal.benchmarks.legacy;

import java.util.Arrays;

/** The tags of a set-associative cache with LRU replacement. */
final class TagArray {
  static final int LINE_BYTES = 64;

  private final int ways;
  private final int setMask;

  /** Each set's lines, the most recently used first. */
  private final long[] lines;

  TagArray(int sizeBytes, int ways) {
    this.ways = ways;
    lines = new long[sizeBytes / LINE_BYTES];
    setMask = lines.length / ways - 1;
    Arrays.fill(lines, -1);
  }

  /** Returns whether the address hit. Its line is present afterwards. */
  boolean access(long address) {
    long line = address / LINE_BYTES;
    int first = ((int) line & setMask) * ways;
    long displaced = line;
    for (int way = first; way < first + ways; way++) {
      long found = lines[way];
      lines[way] = displaced;
      if (found == line) {
        return true;
      }
      displaced = found;
    }
    return false;
  }
}
