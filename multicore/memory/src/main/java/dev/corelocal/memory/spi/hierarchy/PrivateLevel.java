package dev.corelocal.memory.spi.hierarchy;

import dev.corelocal.memory.internal.cache.Cache;
import dev.corelocal.memory.internal.cache.CacheSpec;
import dev.corelocal.memory.internal.cache.EventQueue;
import dev.corelocal.memory.internal.cache.HeldLines;
import dev.corelocal.memory.internal.cache.LowerLevel;
import dev.corelocal.memory.internal.cache.Read;
import dev.corelocal.memory.internal.cache.WarmingView;
import dev.corelocal.memory.spi.coherence.Permission;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongPredicate;

/**
 * A core's own L2. With the L1 data cache it is one agent of the directory: the core holds a block
 * as long as either of them does, and the L1 gets its permissions from the L2.
 */
final class PrivateLevel implements LowerLevel {
  /** What it needs to know of the L1 data cache. */
  interface DataCache {
    boolean isCoherent();

    /** Whether a coherent cache holds or awaits any part of the block at a physical address. */
    boolean holdsBlock(long address);
  }

  /** A line that was taken away between two steps, when nothing can be sent. */
  private record LateVictim(long address, boolean isDirty) {}

  private final PortClient below;
  private final DataCache dataCache;
  private final Cache cache;
  private final HeldLines lines;
  private final Queue<LateVictim> lateVictims = new ArrayDeque<>();

  PrivateLevel(Machine machine, PortClient below, EventQueue events, DataCache dataCache) {
    this.below = below;
    this.dataCache = dataCache;
    LowerLevel releasing =
        new LowerLevel() {
          @Override
          public void read(Read read, long now) {
            below.read(read, now);
          }

          @Override
          public void takeVictim(int core, long address, boolean isDirty, long now) {
            giveUp(address, isDirty, now);
          }
        };
    cache =
        new Cache(
            machine,
            CacheSpec.ofL2(machine),
            1,
            releasing,
            events,
            Cache.BackInvalidations.IGNORED);
    lines = cache.lines();
  }

  @Override
  public void read(Read read, long now) {
    cache.read(read, now);
  }

  /** A coherent line may become dirty only where it may be written. */
  @Override
  public void takeVictim(int core, long address, boolean isDirty, long now) {
    boolean passes = dataCache.isCoherent() && lines.permissionOf(address) != Permission.WRITE;
    LowerLevel taker = passes ? below : cache;
    taker.takeVictim(core, address, isDirty, now);
  }

  private void giveUp(long address, boolean isDirty, long now) {
    below.takeVictim(0, address, isDirty, now);
    releaseIfGone(address);
  }

  /** Tells the directory if neither cache has a block any more. */
  void releaseIfGone(long address) {
    if (dataCache.isCoherent()
        && lines.permissionOf(address) == Permission.NONE
        && !lines.awaits(address)
        && !dataCache.holdsBlock(address)) {
      below.release(address);
    }
  }

  /** A dirty line is written back on a downgrade. On an invalidation it goes to the new owner. */
  void restrict(long address, Permission remaining) {
    if (lines.restrict(address, remaining) && remaining == Permission.READ) {
      lateVictims.add(new LateVictim(address, /* isDirty= */ true));
    }
  }

  /** Gives up a line that the L1s have given up, and returns whether it had that. */
  boolean backInvalidate(long address, boolean wasDirtyAbove) {
    boolean wasHeld = lines.holds(address);
    boolean isDirty = lines.invalidate(address) || wasDirtyAbove;
    if (isDirty || dataCache.isCoherent()) {
      lateVictims.add(new LateVictim(address, isDirty));
    }
    return wasHeld;
  }

  /** Gives up the lines whose addresses pass a test, as if others had replaced them. */
  void evict(LongPredicate test, long now) {
    for (long address : lines.addresses()) {
      if (test.test(address)) {
        giveUp(address, lines.invalidate(address), now);
      }
    }
  }

  boolean hasLateVictims() {
    return !lateVictims.isEmpty();
  }

  void sendLateVictims(long now) {
    while (!lateVictims.isEmpty()) {
      LateVictim victim = lateVictims.remove();
      giveUp(victim.address, victim.isDirty, now);
    }
  }

  WarmableLevel warmedAbove(WarmableLevel shared) {
    return new WarmingView(cache, 0, shared);
  }

  void report(Counters counters) {
    cache.report(counters);
  }
}
