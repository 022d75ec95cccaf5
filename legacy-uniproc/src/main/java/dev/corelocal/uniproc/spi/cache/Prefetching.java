package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.PrefetchUnit;
import org.jspecify.annotations.Nullable;

/** Each core's prefetcher at a {@link PolicyL2}, and the limit on its prefetches in flight. */
final class Prefetching {
  private final Machine machine;

  /** Made at a core's first read, since most cores of a large chip may be idle. */
  private final @Nullable Unit[] units;

  Prefetching(Machine machine, int cores) {
    this.machine = machine;
    units = new Unit[cores];
  }

  static boolean isOn(Machine machine) {
    return PrefetchUnit.isOn(machine, Level.L2);
  }

  /** Shows a read to its core's prefetcher, and returns how many prefetches that issued. */
  int follow(Access read, long answer, long now, PolicyL2 cache) {
    Unit unit = units[read.core()];
    if (unit == null) {
      unit = new Unit(machine);
      units[read.core()] = unit;
    }
    return unit.follow(read, answer, now, cache);
  }

  void report(Counters counters) {
    for (Unit unit : units) {
      if (unit != null) {
        unit.prefetcher.report(counters);
      }
    }
  }

  private static final class Unit {
    private final PrefetchUnit prefetcher;

    /** A ring of the cycles at which the latest prefetches come, one for each MSHR. */
    private final long[] arrivalCycles;

    private long issued;

    Unit(Machine machine) {
      prefetcher = new PrefetchUnit(machine, Level.L2);
      arrivalCycles = new long[machine.get(Parameter.L2_PREFETCH_MSHRS)];
    }

    int follow(Access read, long answer, long now, PolicyL2 cache) {
      long before = issued;
      prefetcher.observe(
          read,
          !L2Answer.missed(answer),
          L2Answer.usedPrefetch(answer),
          now,
          line -> {
            // In a functional warm-up an MSHR is free again at once, yet one read has only so many.
            if (issued - before < arrivalCycles.length) {
              issue(read, line, now, cache);
            }
          });
      if (L2Answer.missed(answer)) {
        prefetcher.filled(read, L2Answer.arrivalCycle(answer));
      }
      return (int) (issued - before);
    }

    private void issue(Access read, long line, long now, PolicyL2 cache) {
      int mshr = (int) (issued % arrivalCycles.length);
      if (arrivalCycles[mshr] <= now && !cache.holds(line)) {
        Access prefetch = new CacheAccess(Access.Kind.PREFETCH, read.core(), line, read.pc());
        arrivalCycles[mshr] = cache.prefetch(prefetch, now);
        prefetcher.filled(prefetch, arrivalCycles[mshr]);
        issued++;
      }
    }
  }
}
