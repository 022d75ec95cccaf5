package dev.corelocal.uniproc.internal.cache;

import dev.corelocal.uniproc.internal.config.Guard;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.ReplacementPolicy;

/** A user's replacement policy, behind its guard. */
record UserReplacement(Guard<ReplacementPolicy> guard) implements ReplacementPolicy {
  @Override
  public void start(int sets, int ways, int cores) {
    guard.tell(policy -> policy.start(sets, ways, cores));
  }

  @Override
  public void hit(int set, int way, Access access) {
    guard.tell(policy -> policy.hit(set, way, access));
  }

  @Override
  public void fill(int set, int way, Access access) {
    guard.tell(policy -> policy.fill(set, way, access));
  }

  @Override
  public int victim(int set, long candidates, Access access) {
    int way = guard.ask(policy -> policy.victim(set, candidates, access));
    if (way < 0 || way >= Long.SIZE || (candidates >>> way & 1) == 0) {
      throw guard.broke(
          "victim() chose way %s, but the candidates were ways %s to %s"
              .formatted(
                  way,
                  Long.numberOfTrailingZeros(candidates),
                  Long.SIZE - 1 - Long.numberOfLeadingZeros(candidates)));
    }
    return way;
  }
}
