package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.PrefetchUnit;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A data cache's prefetcher, and the rules for which of its wishes are granted. A prefetch stays in
 * the page of the access that set it off, which is the only translation at hand, and leaves a
 * quarter of the MSHRs to misses.
 */
final class L1Prefetching {
  private static final int PAGE_BITS = 12;
  private static final int MSHRS_PER_RESERVED = 4;

  /** Stands for one read after another, for a built-in prefetcher, which keeps none. */
  private static final class ReusedRead implements Access {
    private long line;
    private long pc;

    Access of(long line, long pc) {
      this.line = line;
      this.pc = pc;
      return this;
    }

    @Override
    public Kind kind() {
      return Kind.READ;
    }

    @Override
    public int core() {
      return 0;
    }

    @Override
    public long line() {
      return line;
    }

    @Override
    public long pc() {
      return pc;
    }
  }

  private final @Nullable ReusedRead reusedRead;
  private final PrefetchUnit unit;
  private final L1Tags tags;
  private final PendingLines pending;
  private final int pageShift;
  private final int reservedMshrs;
  private final LongConsumer wishes = this::consider;

  // The access that the prefetcher is looking at, and the lines that it has been granted for it.
  private long page;
  private final long[] granted;
  private int grantedCount;

  private final PerThreadCounts.Count prefetches;
  private final PerThreadCounts.Count usefulPrefetches;
  private final PerThreadCounts.Count latePrefetches;

  L1Prefetching(Machine machine, L1Cache.Parts cache) {
    reusedRead = machine.namesUserPolicy(Parameter.L1D_PREFETCHER) ? null : new ReusedRead();
    unit = new PrefetchUnit(machine, Level.L1D);
    tags = cache.lines();
    pending = cache.pending();
    pageShift = PAGE_BITS - cache.lineBits();
    reservedMshrs = Math.max(1, pending.capacity() / MSHRS_PER_RESERVED);
    granted = new long[pending.capacity()];
    prefetches = cache.mshrFile().newCount();
    usefulPrefetches = cache.mshrFile().newCount();
    latePrefetches = cache.mshrFile().newCount();
  }

  /** Shows the prefetcher an access, and returns how many lines are {@link #granted}. */
  int observe(long line, long pc, boolean hit, boolean usedPrefetch, long now) {
    page = line >>> pageShift;
    grantedCount = 0;
    Access read =
        reusedRead != null
            ? reusedRead.of(line, pc)
            : new CacheAccess(Access.Kind.READ, 0, line, pc);
    unit.observe(read, hit, usedPrefetch, now, wishes);
    return grantedCount;
  }

  private void consider(long line) {
    if (line >>> pageShift == page
        && pending.freeCount() - grantedCount > reservedMshrs
        && tags.peek(line) == L1Tags.ABSENT
        && pending.indexOf(line) == PendingLines.ABSENT
        && !isGranted(line)) {
      granted[grantedCount++] = line;
    }
  }

  private boolean isGranted(long line) {
    for (int i = 0; i < grantedCount; i++) {
      if (granted[i] == line) {
        return true;
      }
    }
    return false;
  }

  /** Returns one of the lines to prefetch for the latest access. */
  long granted(int number) {
    return granted[number];
  }

  /** Tells the prefetcher that a line has arrived. */
  void filled(long line, Access.Kind kind, long pc, long now) {
    unit.filled(new CacheAccess(kind, 0, line, pc), now);
  }

  void countPrefetch() {
    prefetches.add(1);
  }

  void countUse(boolean wasLate) {
    usefulPrefetches.add(1);
    latePrefetches.add(wasLate ? 1 : 0);
  }

  void report(Counters counters) {
    counters.add("l1d.prefetches", prefetches.get());
    counters.add("l1d.usefulPrefetches", usefulPrefetches.get());
    counters.add("l1d.latePrefetches", latePrefetches.get());
  }

  /** Adds the prefetcher's own counters to a reading. */
  void reportOwn(Counters counters) {
    unit.report(counters);
  }
}
