package dev.corelocal.memory.spi.hierarchy;

import static java.util.Objects.requireNonNull;

import dev.corelocal.memory.internal.cache.Cache;
import dev.corelocal.memory.internal.cache.CacheSpec;
import dev.corelocal.memory.internal.cache.EventQueue;
import dev.corelocal.memory.internal.cache.LowerLevel;
import dev.corelocal.memory.internal.cache.Memory;
import dev.corelocal.memory.internal.cache.Read;
import dev.corelocal.memory.internal.cache.WarmingView;
import dev.corelocal.memory.internal.interconnect.PortRequest;
import dev.corelocal.memory.spi.coherence.CoherenceRequest;
import dev.corelocal.memory.spi.coherence.Directory;
import dev.corelocal.memory.spi.coherence.Uncore;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.cache.L2Answer;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One slice of the {@link SharedLevels}: its part of the cache and the directory, and its memory.
 * It shares no state with another slice. Not thread-safe.
 */
final class Slice implements Uncore {
  private static final long UNKNOWN = -1;

  private record BackInvalidation(int core, long address) {}

  private final CacheSpec spec;
  private final EventQueue events = new EventQueue();
  private final Memory memory;
  private final @Nullable Cache cache;
  private final Directory directory;
  private final CacheBehindDirectory backing = new CacheBehindDirectory();
  private final long[] pcs;
  private final long[] reads;

  /** The reads that their cores will poll for, by {@link #idOf}. */
  private final Map<Long, CoreRead> unanswered = new HashMap<>();

  private final List<BackInvalidation> undelivered = new ArrayList<>();
  private long requests;

  /** The latest time of any request. Only in relaxed mode can a later request be behind it. */
  private long now;

  Slice(Machine machine, long hertz, int cores, int blockBytes) {
    spec = CacheSpec.ofSharedLevel(machine);
    memory = Memory.of(machine, hertz, cores);
    Cache.BackInvalidations victims =
        (core, address) -> undelivered.add(new BackInvalidation(core, address));
    cache =
        CacheSpec.hasSharedCache(machine)
            ? new Cache(machine, spec, cores, memory, events, victims)
            : null;
    directory = new Directory(machine, backing, blockBytes);
    pcs = new long[cores];
    reads = new long[cores];
  }

  @Override
  public long respond(int core, long time, long request) {
    requests++;
    int kind = PortRequest.kind(request);
    long address = PortRequest.address(request);
    if (kind == PortRequest.POLL) {
      return poll(idOf(core, numberIn(request)), time);
    }
    advanceTo(time);
    switch (kind) {
      case PortRequest.PC -> pcs[core] = numberIn(request);
      case PortRequest.RELEASE -> directory.release(core, address);
      case PortRequest.WRITE_BACK, PortRequest.CLEAN_VICTIM -> {
        LowerLevel first = cache == null ? memory : cache;
        first.takeVictim(core, address, kind == PortRequest.WRITE_BACK, now);
      }
      default -> {
        return read(core, time, request);
      }
    }
    return 0;
  }

  private long numberIn(long request) {
    return PortRequest.number(request) >> spec.sliceBits().count();
  }

  private long idOf(int core, long number) {
    return number * reads.length + core;
  }

  private void advanceTo(long time) {
    if (time > now) {
      now = time;
      memory.advanceTo(time, events);
    }
  }

  private long read(int core, long time, long request) {
    int kind = PortRequest.kind(request);
    boolean isPrefetch = kind == PortRequest.PREFETCH || kind == PortRequest.COHERENT_PREFETCH;
    CoreRead read =
        new CoreRead(isPrefetch, core, PortRequest.address(request), pcs[core], now - time);
    CoherenceRequest coherence = PortRequest.coherence(request);
    if (coherence == null) {
      fetch(read);
    } else {
      askDirectory(read, coherence);
    }
    long answer = answerTo(read, time);
    if (PortAnswer.isPending(answer)) {
      unanswered.put(idOf(core, reads[core]), read);
    }
    reads[core]++;
    return answer;
  }

  private void fetch(CoreRead read) {
    if (cache == null) {
      read.missed = true;
      read.returnCycles = spec.latencyCycles();
      memory.read(read, now);
    } else {
      cache.read(read, now);
    }
  }

  private void askDirectory(CoreRead read, CoherenceRequest request) {
    backing.wasRead = false;
    read.grant = directory.serve(read.core, request, read.address, read.pc, now);
    if (backing.wasRead) {
      fetch(read);
    } else if (cache == null) {
      read.answer(now);
    } else {
      cache.lines().addHolder(read, now);
    }
  }

  private long poll(long id, long time) {
    CoreRead read = requireNonNull(unanswered.get(id));
    advanceTo(time + read.lagCycles);
    long answer = answerTo(read, time);
    if (!PortAnswer.isPending(answer)) {
      unanswered.remove(id);
    }
    return answer;
  }

  private long answerTo(CoreRead read, long time) {
    if (read.arrivalCycle == UNKNOWN) {
      return PortAnswer.pending((long) memory.leastLatencyCycles() + spec.latencyCycles());
    }
    long arrivalCycle = Math.max(read.arrivalCycle, L2Answer.arrivalCycle(read.grant));
    long delayCycles = Math.max(arrivalCycle - read.lagCycles - time, 0);
    if (delayCycles > PortAnswer.LONGEST_DELAY) {
      return PortAnswer.pending(PortAnswer.LONGEST_DELAY);
    }
    read.note = L2Answer.note(read.grant);
    return PortAnswer.of(read, delayCycles, memory.takeWrites(read.core, PortAnswer.MOST_WRITES));
  }

  @Override
  public void deliverInvalidations(Directory.Recipients recipients) {
    directory.deliverInvalidations(recipients);
  }

  @Override
  public long requests() {
    return requests;
  }

  @Override
  public WarmableLevel warmedBy(int core) {
    return cache == null
        ? WarmableLevel.memory()
        : new WarmingView(cache, core, WarmableLevel.memory());
  }

  @Override
  public void report(Counters counters) {
    if (cache != null) {
      cache.report(counters);
    }
  }

  /** Leaves out a line that its core has asked for again. */
  @Override
  public void deliverBackInvalidations(InclusionVictims victims) {
    for (BackInvalidation it : undelivered) {
      if (!requireNonNull(cache).lines().holdsFor(it.core, it.address)) {
        victims.backInvalidate(it.core, it.address);
      }
    }
  }

  @Override
  public void clearInvalidations() {
    directory.clearInvalidations();
    undelivered.clear();
  }

  /** A core's read. The directory stands in front of the cache, which sees no coherence. */
  private static final class CoreRead extends Read {
    /** How far its core was behind the latest, in relaxed mode. Its latency stays the same. */
    final long lagCycles;

    /** The directory's answer, which may have a later arrival. */
    long grant;

    int returnCycles;
    long arrivalCycle = UNKNOWN;

    CoreRead(boolean isPrefetch, int core, long address, long pc, long lagCycles) {
      super(isPrefetch ? Access.Kind.PREFETCH : Access.Kind.READ, core, address, pc, null);
      this.lagCycles = lagCycles;
    }

    @Override
    public void answer(long cycle) {
      arrivalCycle = cycle + returnCycles;
    }
  }

  /** Notes that the directory wants a line read, since when that comes may not be known yet. */
  private final class CacheBehindDirectory implements Directory.Backing {
    boolean wasRead;

    @Override
    public long read(int core, long address, long pc, long cycle) {
      wasRead = true;
      return L2Answer.of(cycle, /* missed= */ false);
    }

    @Override
    public long lookUp(long address, long cycle) {
      return cache == null ? cycle + spec.latencyCycles() : cache.lookUp(address, cycle);
    }
  }
}
