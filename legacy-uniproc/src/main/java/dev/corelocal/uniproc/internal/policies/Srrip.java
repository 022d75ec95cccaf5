package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.PolicyContext;
import dev.corelocal.uniproc.policy.PolicyKey;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import java.util.List;

/**
 * Static re-reference interval prediction, with hit priority. A new line must be read again to
 * outlast the lines that have been, so a scan passes without flushing them.
 */
class Srrip implements ReplacementPolicy {
  private static final byte NEAR = 0;
  private static final int BITS = 2;

  final PolicyKey<Integer> bitsKey =
      PolicyKey.integer("bits", BITS, 1, 7, "Bits in each line's re-reference prediction");

  private byte distant = (1 << BITS) - 1;
  private int ways;
  private byte[] intervals = {};

  @Override
  public List<PolicyKey<?>> keys() {
    return List.of(bitsKey);
  }

  @Override
  public void configure(PolicyContext context) {
    distant = (byte) ((1 << context.get(bitsKey)) - 1);
  }

  @Override
  public void start(int sets, int ways, int cores) {
    this.ways = ways;
    intervals = new byte[sets * ways];
  }

  @Override
  public void hit(int set, int way, Access access) {
    // A write-back says that the cache above is done with a line, not that it is needed again.
    if (access.kind() != Access.Kind.WRITE_BACK) {
      intervals[set * ways + way] = NEAR;
    }
  }

  @Override
  public void fill(int set, int way, Access access) {
    intervals[set * ways + way] = predictOnMiss(set, access);
  }

  /** Returns the interval that a new line starts with. */
  byte predictOnMiss(int set, Access access) {
    return longInterval();
  }

  final byte longInterval() {
    return (byte) (distant - 1);
  }

  final byte distantInterval() {
    return distant;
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
    byte ageing = (byte) (distant - intervals[first + furthest]);
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      intervals[first + Long.numberOfTrailingZeros(rest)] += ageing;
    }
    return furthest;
  }
}
