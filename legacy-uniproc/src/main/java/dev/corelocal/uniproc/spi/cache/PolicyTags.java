package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.TagArray;

/**
 * A data cache's tags under the policy that {@code l1d.replacement} names. No fill is bypassed,
 * since the line may hold stores, and the directory counts the cache among its holders.
 */
final class PolicyTags extends L1Tags {
  private final TagArray array;
  private final TagArray.Victims victims = (line, value, cause) -> noteVictim(line, value);

  PolicyTags(Machine machine) {
    array = new TagArray(machine, Level.L1D, 1);
  }

  @Override
  public int peek(long line) {
    return array.peek(line);
  }

  @Override
  public int touch(long line) {
    return array.peek(line);
  }

  @Override
  public void remove(int place) {
    array.invalidate(place);
  }

  @Override
  public long[] lines() {
    return array.lines();
  }

  @Override
  void noteAccess(long line, long pc, long now) {
    array.advanceTo(now);
    array.lookUp(new CacheAccess(Access.Kind.READ, 0, line, pc));
  }

  @Override
  void report(Counters counters) {
    array.report(counters);
  }

  @Override
  long value(int place) {
    return array.state(place);
  }

  @Override
  void setValue(int place, long value) {
    array.setState(place, value);
  }

  @Override
  void put(long line, long value, Access.Kind kind, long pc, long now) {
    array.advanceTo(now);
    array.fill(new CacheAccess(kind, 0, line, pc), value, /* mayBypass= */ false, victims);
  }
}
