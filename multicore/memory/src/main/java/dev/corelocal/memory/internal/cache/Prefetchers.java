package dev.corelocal.memory.internal.cache;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import dev.corelocal.uniproc.spi.tags.PrefetchUnit;
import org.jspecify.annotations.Nullable;

/** Each core's prefetcher at one cache, and how many of its prefetches are in flight. */
final class Prefetchers {
  private final Machine machine;
  private final CacheSpec spec;

  /** Made at a core's first read, since most cores of a large chip may be idle. */
  private final @Nullable PrefetchUnit[] units;

  private final int[] inFlight;

  Prefetchers(Machine machine, CacheSpec spec, int cores) {
    this.machine = machine;
    this.spec = spec;
    units = new PrefetchUnit[cores];
    inFlight = new int[cores];
    // Its counters must be there from the first reading on.
    units[0] = new PrefetchUnit(machine, spec.level());
  }

  /** Shows a read to its core's prefetcher, and has the cache fetch what that asks for. */
  void follow(Read read, Access access, Cache cache, long now) {
    unitOf(read.core)
        .observe(
            access,
            !read.missed,
            read.usedPrefetch,
            now,
            line -> {
              if (inFlight[read.core] < spec.prefetchMshrs() && cache.prefetch(read, line, now)) {
                inFlight[read.core]++;
                read.prefetches++;
              }
            });
  }

  /** To the prefetcher, another level's prefetch is a read like any other. */
  void noteFill(Miss miss, long now) {
    inFlight[miss.core] -= miss.isOwnPrefetch ? 1 : 0;
    Access.Kind kind = miss.isOwnPrefetch ? Access.Kind.PREFETCH : Access.Kind.READ;
    long line = miss.address >>> spec.lineBits();
    unitOf(miss.core).filled(new CacheAccess(kind, miss.core, line, miss.pc), now);
  }

  void report(Counters counters) {
    for (PrefetchUnit unit : units) {
      if (unit != null) {
        unit.report(counters);
      }
    }
  }

  private PrefetchUnit unitOf(int core) {
    PrefetchUnit unit = units[core];
    if (unit == null) {
      unit = new PrefetchUnit(machine, spec.level());
      units[core] = unit;
    }
    return unit;
  }
}
