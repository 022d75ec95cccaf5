package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import java.util.Random;

/** Evicts any line, by a sequence that is the same in every run. */
final class RandomReplacement implements ReplacementPolicy {
  /** Unlike its successors, this generator has its algorithm fixed by its specification. */
  private final Random random = new Random(1);

  @Override
  public void start(int sets, int ways, int cores) {}

  @Override
  public void hit(int set, int way, Access access) {}

  @Override
  public void fill(int set, int way, Access access) {}

  @Override
  public int victim(int set, long candidates, Access access) {
    long rest = candidates;
    for (int skipped = random.nextInt(Long.bitCount(candidates)); skipped > 0; skipped--) {
      rest &= rest - 1;
    }
    return Long.numberOfTrailingZeros(rest);
  }
}
