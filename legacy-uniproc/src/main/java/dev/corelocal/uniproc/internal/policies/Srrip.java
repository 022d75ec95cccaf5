package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.ReplacementPolicy;

/**
 * Static re-reference interval prediction, with two bits a line and hit priority. A new line must
 * be read again to outlast the lines that have been, so a scan passes without flushing them.
 */
class Srrip implements ReplacementPolicy {
  static final byte NEAR = 0;
  static final byte LONG = 2;
  static final byte DISTANT = 3;

  private int ways;
  private byte[] intervals = {};

  @Override
  public void start(int sets, int ways, int cores) {
    this.ways = ways;
    intervals = new byte[sets * ways];
  }

  @Override
  public final void hit(int set, int way, Access access) {
    // A write-back says that the L1 is done with a line, not that it is needed again.
    if (access.kind() != Access.Kind.WRITE_BACK) {
      intervals[set * ways + way] = NEAR;
    }
  }

  @Override
  public final void fill(int set, int way, Access access) {
    intervals[set * ways + way] = predictOnMiss(set, access);
  }

  /** Returns the interval that a new line starts with. */
  byte predictOnMiss(int set, Access access) {
    return LONG;
  }

  @Override
  public final int victim(int set, long candidates, Access access) {
    int first = set * ways;
    int furthest = Long.numberOfTrailingZeros(candidates);
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      int way = Long.numberOfTrailingZeros(rest);
      if (intervals[first + way] > intervals[first + furthest]) {
        furthest = way;
      }
    }
    byte ageing = (byte) (DISTANT - intervals[first + furthest]);
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      intervals[first + Long.numberOfTrailingZeros(rest)] += ageing;
    }
    return furthest;
  }
}
