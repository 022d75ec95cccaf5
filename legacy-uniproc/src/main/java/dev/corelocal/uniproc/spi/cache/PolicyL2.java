package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.PrefetchUnit;
import dev.corelocal.uniproc.spi.tags.TagArray;
import org.jspecify.annotations.Nullable;

/** An L2 with a replacement policy, a partition and prefetchers. */
final class PolicyL2 implements L2Cache {
  private static final long DIRTY = 1;

  /** Marks a line that a prefetch brought, until it is read. */
  private static final long PREFETCHED = 2;

  private static final int FLAG_BITS = 2;

  private final int lineBits;
  private final L2Timing timing;
  private final @Nullable Prefetching prefetching;

  /** A line's state is the cycle at which it came from memory, above its flags. */
  private final TagArray tags;

  PolicyL2(Machine machine, int cores, L2Timing timing) {
    this.timing = timing;
    lineBits = Level.L2.lineBits(machine);
    tags = new TagArray(machine, Level.L2, cores);
    prefetching = PrefetchUnit.isOn(machine, Level.L2) ? new Prefetching(machine, cores) : null;
  }

  private PolicyL2(PolicyL2 shared, L2Timing timing) {
    this.timing = timing;
    lineBits = shared.lineBits;
    tags = shared.tags;
    prefetching = shared.prefetching;
  }

  @Override
  public L2Cache untimed() {
    return new PolicyL2(this, L2Timing.instant());
  }

  /** A policy may learn in one set what it does in another, so all sets are one group. */
  @Override
  public int groupOf(long address) {
    return 0;
  }

  @Override
  public long lookUp(long address, long now) {
    return timing.lookUp(address >>> lineBits, now);
  }

  @Override
  public long read(int core, long address, long pc, long now) {
    tags.advanceTo(now);
    Access read = new CacheAccess(Access.Kind.READ, core, address >>> lineBits, pc);
    long answer = serve(read, timing.lookUp(read.line(), now));
    return prefetching == null
        ? answer
        : L2Answer.withPrefetches(answer, prefetching.follow(read, answer, now, this));
  }

  private long serve(Access read, long lookedUp) {
    int place = tags.lookUp(read);
    if (place == TagArray.ABSENT) {
      return L2Answer.of(fetch(read, 0, lookedUp), true);
    }
    long state = tags.state(place);
    tags.setState(place, state & ~PREFETCHED);
    long arrival = Math.max(lookedUp, state >>> FLAG_BITS);
    return (state & PREFETCHED) == 0
        ? L2Answer.of(arrival, false)
        : L2Answer.ofPrefetched(arrival, arrival > lookedUp);
  }

  @Override
  public void writeBack(int core, long address, long now) {
    tags.advanceTo(now);
    Access write = new CacheAccess(Access.Kind.WRITE_BACK, core, address >>> lineBits, 0);
    long lookedUp = timing.lookUp(write.line(), now);
    int place = tags.lookUp(write);
    if (place != TagArray.ABSENT) {
      tags.setState(place, tags.state(place) | DIRTY);
    } else if (allocate(write, DIRTY, lookedUp) == TagArray.ABSENT) {
      timing.transferLine(lookedUp);
    }
  }

  @Override
  public void report(Counters counters) {
    tags.report(counters);
    if (prefetching != null) {
      prefetching.report(counters);
    }
  }

  boolean holds(long line) {
    return tags.peek(line) != TagArray.ABSENT;
  }

  /** Fetches a line that is absent, and returns the cycle at which it comes. */
  long prefetch(Access prefetch, long now) {
    return fetch(prefetch, PREFETCHED, timing.lookUp(prefetch.line(), now));
  }

  private long fetch(Access access, long flags, long lookedUp) {
    long arrival = timing.transferLine(lookedUp);
    allocate(access, arrival << FLAG_BITS | flags, lookedUp);
    return arrival;
  }

  private int allocate(Access access, long state, long cycle) {
    return tags.fill(
        access,
        state,
        /* mayBypass= */ true,
        (line, victimState, cause) -> {
          if ((victimState & DIRTY) != 0) {
            timing.transferLine(cycle);
          }
        });
  }
}
