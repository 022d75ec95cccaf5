package dev.corelocal.uniproc.internal.policies;

/**
 * Counts the hits that one core would have with each number of ways, by keeping the tags of some
 * sets as if it had them to itself under LRU.
 */
final class UtilityMonitor {
  private final int ways;

  /** Each sampled set's lines, latest first. They are inverted, so that zero is an empty way. */
  private final long[] stacks;

  /** The hits at each depth of a stack, which are those that one more way would add. */
  private final long[] hitsByDepth;

  UtilityMonitor(int samples, int ways) {
    this.ways = ways;
    stacks = new long[samples * ways];
    hitsByDepth = new long[ways];
  }

  void observe(int sample, long line) {
    int first = sample * ways;
    int depth = 0;
    while (depth < ways - 1 && stacks[first + depth] != ~line) {
      depth++;
    }
    if (stacks[first + depth] == ~line) {
      hitsByDepth[depth]++;
    }
    System.arraycopy(stacks, first, stacks, first + 1, depth);
    stacks[first] = ~line;
  }

  /** Returns the hits at each depth, and halves them so that the past fades. */
  long[] takeHits() {
    long[] hits = hitsByDepth.clone();
    for (int depth = 0; depth < ways; depth++) {
      hitsByDepth[depth] /= 2;
    }
    return hits;
  }
}
