package dev.corelocal.uniproc.spi.tags;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import dev.corelocal.uniproc.spi.config.PolicyInvoker;
import java.util.BitSet;

/** A user's replacement policy, called through a {@link PolicyInvoker}. */
record UserReplacement(PolicyInvoker<ReplacementPolicy> invoker) implements ReplacementPolicy {
  @Override
  public void start(int sets, int ways, int cores) {
    invoker.tell(policy -> policy.start(sets, ways, cores));
  }

  @Override
  public void hit(int set, int way, Access access) {
    invoker.tell(policy -> policy.hit(set, way, access));
  }

  @Override
  public void fill(int set, int way, Access access) {
    invoker.tell(policy -> policy.fill(set, way, access));
  }

  @Override
  public int victim(int set, long candidates, Access access) {
    int way = invoker.ask(policy -> policy.victim(set, candidates, access));
    if (way < 0 || way >= Long.SIZE || (candidates >>> way & 1) == 0) {
      throw invoker.broke(
          "victim() chose way %s, but the candidates were %s".formatted(way, describe(candidates)));
    }
    return way;
  }

  @Override
  public void missed(int set, Access access) {
    invoker.tell(policy -> policy.missed(set, access));
  }

  @Override
  public boolean bypasses(int set, Access access) {
    return invoker.ask(policy -> policy.bypasses(set, access) ? 1 : 0) != 0;
  }

  @Override
  public long waysToFill(int set, long allowed, Access access) {
    long ways = invoker.askLong(policy -> policy.waysToFill(set, allowed, access));
    if (ways == 0 || (ways & ~allowed) != 0) {
      throw invoker.broke(
          "waysToFill() chose %s, but must choose one or more of %s"
              .formatted(describe(ways), describe(allowed)));
    }
    return ways;
  }

  @Override
  public void evicted(int set, int way, long line, Access cause) {
    invoker.tell(policy -> policy.evicted(set, way, line, cause));
  }

  @Override
  public void invalidated(int set, int way, long line) {
    invoker.tell(policy -> policy.invalidated(set, way, line));
  }

  private static String describe(long ways) {
    if (ways == 0) {
      return "no way";
    }
    int lowest = Long.numberOfTrailingZeros(ways);
    int highest = Long.SIZE - 1 - Long.numberOfLeadingZeros(ways);
    return Long.bitCount(ways) == highest - lowest + 1
        ? "ways " + lowest + " to " + highest
        : "ways " + BitSet.valueOf(new long[] {ways});
  }
}
