package dev.corelocal.memory.spi.hierarchy;

import static java.util.Objects.requireNonNull;

import dev.corelocal.memory.internal.cache.EventQueue;
import dev.corelocal.memory.internal.cache.LowerLevel;
import dev.corelocal.memory.internal.cache.Read;
import dev.corelocal.memory.spi.coherence.CoherenceRequest;
import dev.corelocal.memory.spi.coherence.CoherentLink;
import dev.corelocal.memory.spi.coherence.Permission;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.cache.DeferringLink;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.L2Answer;
import dev.corelocal.uniproc.spi.cache.LineSource;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.function.IntSupplier;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A core's link to {@link SharedLevels}, through its own L2 if it has one. */
public final class HierarchyLink extends CoherentLink implements DeferringLink {
  /** What is built once the core has its MSHRs. */
  private record Parts(
      MshrFile mshrFile, SharedLevelCounts counts, PortClient client, @Nullable PrivateLevel l2) {
    LowerLevel first() {
      return l2 == null ? client : l2;
    }
  }

  private final Machine machine;
  private final long sharedHertz;
  private final SharedPort port;
  private final int portLatency;
  private final LineSource belowL2;
  private final EventQueue events = new EventQueue();

  /** The latest request of each MSHR. */
  private final @Nullable L1Read[] reads;

  private @Nullable Parts parts;
  private @Nullable L1Cache instructionCache;
  private @Nullable L1Read latest;

  /**
   * Creates a link.
   *
   * @param portLatency as {@link SharedLevels#portLatency} gives it
   * @param addressSpace gives the address space of a core whose caches are addressed virtually
   */
  public HierarchyLink(
      Machine core,
      long sharedHertz,
      SharedPort port,
      int portLatency,
      IntSupplier addressSpace,
      int blockBytes) {
    super(core, addressSpace, blockBytes);
    machine = core;
    this.sharedHertz = sharedHertz;
    this.port = port;
    this.portLatency = portLatency;
    belowL2 = core.get(Parameter.L3_SIZE) > 0 ? LineSource.L3 : LineSource.MEMORY;
    reads = new L1Read[MshrFile.capacity(core)];
  }

  @Override
  public void connect(MshrFile mshrFile) {
    SharedLevelCounts counts = new SharedLevelCounts(machine, sharedHertz, mshrFile);
    PortClient client = new PortClient(machine, port, portLatency, events, counts);
    PrivateLevel l2 =
        machine.isTrue(Parameter.L2_PRIVATE)
            ? new PrivateLevel(machine, client, events, new DataCacheView())
            : null;
    parts = new Parts(mshrFile, counts, client, l2);
  }

  private Parts parts() {
    return requireNonNull(parts);
  }

  @Override
  public void attachInstructionCache(L1Cache cache) {
    instructionCache = cache;
  }

  /** A core that has no caches warms none. */
  @Override
  public WarmableLevel warmedAbove(WarmableLevel shared) {
    return parts == null || parts.l2 == null ? shared : parts.l2.warmedAbove(shared);
  }

  @Override
  public void read(long address, long pc, long now) {
    latest = new L1Read(physical(address), pc, /* request= */ null);
  }

  @Override
  public void request(CoherenceRequest request, long address, long pc, long now) {
    latest = new L1Read(physical(address), pc, request);
  }

  @Override
  public void start(int mshr, long now) {
    L1Read read = requireNonNull(latest);
    read.mshr = mshr;
    read.thread = parts().mshrFile.chargedThread();
    reads[mshr] = read;
    parts().first().read(read, now);
  }

  @Override
  public void writeBack(long address, long now) {
    parts().first().takeVictim(0, physical(address), /* isDirty= */ true, now);
  }

  @Override
  public void release(long address, long now) {
    PrivateLevel l2 = parts().l2;
    if (l2 == null) {
      parts().client.release(physical(address));
    } else {
      l2.releaseIfGone(physical(address));
    }
  }

  @Override
  public long nextEventCycle() {
    PrivateLevel l2 = parts().l2;
    return l2 != null && l2.hasLateVictims()
        ? 0
        : Math.min(events.nextCycle(), parts().client.nextAnswerCycle());
  }

  @Override
  public void advanceTo(long now) {
    PrivateLevel l2 = parts().l2;
    if (l2 != null) {
      l2.sendLateVictims(now);
    }
    parts().client.collect(now);
    events.advanceTo(now);
  }

  @Override
  public LineSource sourceOf(int mshr) {
    Read read = requireNonNull(reads[mshr]);
    if (read.awaited == null) {
      return read.awaitsMemory ? LineSource.MEMORY : LineSource.L2;
    }
    return read.awaited.awaitsMemory ? LineSource.MEMORY : belowL2;
  }

  @Override
  public void restrict(long blockAddress, Permission remaining) {
    super.restrict(blockAddress, remaining);
    PrivateLevel l2 = parts().l2;
    if (l2 != null) {
      l2.restrict(blockAddress, remaining);
      wakeForLateVictims(l2);
    }
  }

  /** The L3 may name a core that has never run, or that runs another program. */
  @Override
  public void backInvalidate(long address) {
    if (latest == null || !isOwn(address)) {
      return;
    }
    PrivateLevel l2 = requireNonNull(parts().l2);
    boolean wasDirty = invalidateLine(dataCache(), address);
    invalidateLine(requireNonNull(instructionCache), address);
    if (l2.backInvalidate(address, wasDirty)) {
      parts().counts.countBackInvalidation();
    }
    wakeForLateVictims(l2);
  }

  @Override
  public void evict(LongPredicate test, long now) {
    if (parts != null && parts.l2 != null) {
      parts.l2.evict(test, now);
    }
  }

  /** Removes all parts of an L2's line from an L1, and returns whether any was dirty. */
  private boolean invalidateLine(L1Cache l1, long address) {
    boolean wasDirty = false;
    for (int offset = 0; offset < blockBytes(); offset += l1.lineBytes()) {
      wasDirty |= l1.invalidate(virtual(address) + offset);
    }
    return wasDirty;
  }

  private void wakeForLateVictims(PrivateLevel l2) {
    if (l2.hasLateVictims()) {
      parts().mshrFile.wake();
    }
  }

  /** The L2's policies serve all hardware threads, so their counters go with the first. */
  @Override
  public void report(Counters counters) {
    PrivateLevel l2 = parts().l2;
    if (l2 != null && parts().mshrFile.chargedThread() == 0) {
      l2.report(counters);
    }
    parts().counts.report(counters);
  }

  private final class L1Read extends Read {
    int mshr;

    L1Read(long address, long pc, @Nullable CoherenceRequest request) {
      super(Access.Kind.READ, 0, address, pc, request);
    }

    @Override
    public void answer(long arrivalCycle) {
      long answer =
          usedPrefetch
              ? L2Answer.ofPrefetched(arrivalCycle, prefetchWasLate)
              : L2Answer.of(arrivalCycle, missed);
      parts().mshrFile.takeAnswer(mshr, L2Answer.withNote(answer, note), prefetches);
    }
  }

  private final class DataCacheView implements PrivateLevel.DataCache {
    @Override
    public boolean isCoherent() {
      return controller() != null;
    }

    @Override
    public boolean holdsBlock(long address) {
      return isOwn(address) && requireNonNull(controller()).holdsBlock(virtual(address));
    }
  }
}
