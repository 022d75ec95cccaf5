package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.ReplacementPolicy;

/** Evicts the line that was used longest ago. It takes a byte for each line. */
final class Lru implements ReplacementPolicy {
  private int ways;

  /** For each line, its set's clock at its last use. */
  private byte[] lastUses = {};

  private byte[] clocks = {};

  @Override
  public void start(int sets, int ways, int cores) {
    this.ways = ways;
    lastUses = new byte[sets * ways];
    clocks = new byte[sets];
  }

  @Override
  public void hit(int set, int way, Access access) {
    if (lastUses[set * ways + way] != clocks[set]) {
      fill(set, way, access);
    }
  }

  @Override
  public void fill(int set, int way, Access access) {
    if (clocks[set] == Byte.MAX_VALUE) {
      rewind(set);
    }
    lastUses[set * ways + way] = ++clocks[set];
  }

  /** Renumbers a set's uses from the lowest byte upwards, in the same order. */
  private void rewind(int set) {
    int first = set * ways;
    byte[] ranks = new byte[ways];
    for (int way = 0; way < ways; way++) {
      int rank = Byte.MIN_VALUE;
      for (int other = 0; other < ways; other++) {
        rank += lastUses[first + other] < lastUses[first + way] ? 1 : 0;
      }
      ranks[way] = (byte) rank;
    }
    System.arraycopy(ranks, 0, lastUses, first, ways);
    clocks[set] = (byte) (Byte.MIN_VALUE + ways);
  }

  @Override
  public int victim(int set, long candidates, Access access) {
    int oldest = Long.numberOfTrailingZeros(candidates);
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      int way = Long.numberOfTrailingZeros(rest);
      if (lastUses[set * ways + way] < lastUses[set * ways + oldest]) {
        oldest = way;
      }
    }
    return oldest;
  }
}
