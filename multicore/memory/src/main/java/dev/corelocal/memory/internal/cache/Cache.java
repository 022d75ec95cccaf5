package dev.corelocal.memory.internal.cache;

import dev.corelocal.memory.spi.coherence.CoherenceRequest;
import dev.corelocal.memory.spi.coherence.DirectoryAnswer;
import dev.corelocal.memory.spi.coherence.Permission;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import dev.corelocal.uniproc.spi.tags.PrefetchUnit;
import dev.corelocal.uniproc.spi.tags.TagArray;
import org.jspecify.annotations.Nullable;

/**
 * A banked, non-blocking write-back cache, for any level below the L1s. Not thread-safe.
 *
 * <p>A busy bank hands out its next free slot, and a miss queues for an MSHR, so nobody retries and
 * nobody starves. The cache adds its latency on the way back, so a miss goes down as soon as its
 * bank has taken it. A line takes its way when it arrives.
 */
public final class Cache implements LowerLevel {
  /** Learns of the lines that an inclusive cache has evicted. */
  @FunctionalInterface
  public interface BackInvalidations {
    /** Nobody needs to know. */
    BackInvalidations IGNORED = (core, address) -> {};

    /** Notes that a core may hold a line which it must give up. */
    void add(int core, long address);
  }

  final CacheSpec spec;
  final MissQueue misses;

  private final int cores;
  private final TagArray tags;
  private final @Nullable Prefetchers prefetchers;
  private final LowerLevel below;
  private final EventQueue events;
  private final BackInvalidations backInvalidations;
  private final long[] bankFreeCycles;

  /** Creates an empty cache for so many cores. */
  public Cache(
      Machine machine,
      CacheSpec spec,
      int cores,
      LowerLevel below,
      EventQueue events,
      BackInvalidations backInvalidations) {
    this.spec = spec;
    this.cores = cores;
    this.below = below;
    this.events = events;
    this.backInvalidations = backInvalidations;
    tags = new TagArray(machine, spec.level(), cores, spec.sliceBits());
    prefetchers =
        PrefetchUnit.isOn(machine, spec.level()) ? new Prefetchers(machine, spec, cores) : null;
    misses = new MissQueue(spec.mshrs(), below);
    bankFreeCycles = new long[spec.banks()];
  }

  /** Creates a view of a cache's lines and policies, in which nothing takes time. */
  Cache(Cache timed, LowerLevel below) {
    this.below = below;
    events = new EventQueue();
    spec = timed.spec.untimed();
    cores = timed.cores;
    tags = timed.tags;
    prefetchers = timed.prefetchers;
    backInvalidations = BackInvalidations.IGNORED;
    misses = new MissQueue(spec.mshrs(), below);
    bankFreeCycles = new long[spec.banks()];
  }

  /** Returns a view of its lines. */
  public HeldLines lines() {
    return new HeldLines(tags, misses, spec.lineBits());
  }

  @Override
  public void read(Read read, long now) {
    Access access = accessOf(read);
    long slot = takeBank(access.line(), now);
    read.lookedUpCycle = slot + spec.latencyCycles();
    tags.advanceTo(now);
    Miss awaited = hitOrMiss(read, tags.lookUp(access), slot);
    // An answer tells how many prefetches its read has set off, so they come first.
    if (prefetchers != null) {
      prefetchers.follow(read, access, this, now);
    }
    answerOrAwait(read, awaited);
    events.advanceTo(now);
  }

  /** Uses the line at a place if that serves a read, and otherwise returns the miss on it. */
  private @Nullable Miss hitOrMiss(Read read, int place, long slot) {
    Permission held =
        place == TagArray.ABSENT ? Permission.NONE : LineState.permission(tags.state(place));
    if (place != TagArray.ABSENT && held.allows(read.needs())) {
      use(place, read);
      return null;
    }
    long address = startOf(read.address);
    Miss miss = misses.find(address);
    if (miss == null) {
      read.missed = true;
      miss = new Miss(this, read, address, requestFor(read, held), /* isOwnPrefetch= */ false);
      begin(miss, slot);
    }
    read.usedPrefetch = LineState.has(miss.state, LineState.PREFETCHED);
    return miss;
  }

  private static @Nullable CoherenceRequest requestFor(Read read, Permission held) {
    if (read.needs() != Permission.WRITE) {
      return read.coherence;
    }
    return held == Permission.READ ? CoherenceRequest.UPGRADE : CoherenceRequest.WRITE;
  }

  private void use(int place, Read read) {
    long state = tags.state(place);
    read.usedPrefetch = LineState.has(state, LineState.PREFETCHED);
    read.note = DirectoryAnswer.noteOf(LineState.permission(state));
    if (spec.inclusion() == Inclusion.EXCLUSIVE) {
      read.isDirty = LineState.has(state, LineState.DIRTY);
      tags.invalidate(place);
    } else {
      tags.setState(place, (state & ~LineState.PREFETCHED) | LineState.heldBy(read.core));
    }
  }

  private static void answerOrAwait(Read read, @Nullable Miss awaited) {
    if (awaited == null) {
      read.answer(read.lookedUpCycle);
    } else {
      awaited.add(read);
    }
  }

  /** Returns whether it fetches the line: not if that is here or on its way, or MSHRs are short. */
  boolean prefetch(Read cause, long line, long now) {
    long address = line << spec.lineBits();
    if (!misses.hasRoomForPrefetch()
        || tags.peek(line) != TagArray.ABSENT
        || misses.find(address) != null) {
      return false;
    }
    CoherenceRequest request = cause.coherence == null ? null : CoherenceRequest.READ;
    begin(new Miss(this, cause, address, request, /* isOwnPrefetch= */ true), takeBank(line, now));
    return true;
  }

  private void begin(Miss miss, long slot) {
    misses.add(miss);
    events.schedule(miss, slot);
  }

  /** Returns the cycle in which the line arrives, given that at which the level below has it. */
  long scheduleFill(Miss miss, long belowCycle) {
    long arrivalCycle = belowCycle + spec.latencyCycles();
    events.schedule(miss, arrivalCycle);
    return arrivalCycle;
  }

  void fill(Miss miss, long now) {
    misses.remove(miss, now);
    Access access = accessOf(miss);
    long state = LineState.withPermission(miss.state, miss.permission());
    int place = tags.peek(access.line());
    boolean goesUp = spec.inclusion() == Inclusion.EXCLUSIVE && miss.hasWaiters();
    if (place != TagArray.ABSENT) {
      tags.setState(place, state | (tags.state(place) & LineState.DIRTY));
    } else if (goesUp || miss.isInvalidated()) {
      passDown(access, state, now);
    } else {
      allocate(access, state, now);
    }
    if (prefetchers != null) {
      prefetchers.noteFill(miss, now);
    }
    for (Read read : miss.retries) {
      read.lookedUpCycle = Math.max(read.lookedUpCycle, now);
      answerOrAwait(read, hitOrMiss(read, tags.peek(access.line()), now));
    }
  }

  /** Only an exclusive cache is given clean lines. */
  @Override
  public void takeVictim(int core, long address, boolean isDirty, long now) {
    Access access = new CacheAccess(Access.Kind.WRITE_BACK, core, lineOf(address), 0);
    long state = isDirty ? LineState.DIRTY : 0;
    takeBank(access.line(), now);
    tags.advanceTo(now);
    int place = tags.lookUp(access);
    if (place != TagArray.ABSENT) {
      tags.setState(place, tags.state(place) | state);
      return;
    }
    Miss miss = misses.find(startOf(address));
    if (miss != null) {
      miss.state |= state;
    } else if (spec.inclusion() == Inclusion.INCLUSIVE) {
      passDown(access, state, now);
    } else {
      allocate(access, state, now);
    }
  }

  private void allocate(Access access, long state, long now) {
    tags.advanceTo(now);
    boolean mayBypass =
        spec.inclusion() != Inclusion.INCLUSIVE && !LineState.has(state, LineState.PREFETCHED);
    TagArray.Victims victims = (line, old, cause) -> evict(line, old, cause.core(), now);
    if (tags.fill(access, state, mayBypass, victims) == TagArray.ABSENT) {
      passDown(access, state, now);
    }
  }

  private void passDown(Access access, long state, long now) {
    long address = access.line() << spec.lineBits();
    below.takeVictim(access.core(), address, LineState.has(state, LineState.DIRTY), now);
  }

  private void evict(long line, long state, int cause, long now) {
    long address = line << spec.lineBits();
    if (spec.inclusion() == Inclusion.INCLUSIVE) {
      LineState.forEachHolder(state, cores, core -> backInvalidations.add(core, address));
    }
    below.takeVictim(cause, address, LineState.has(state, LineState.DIRTY), now);
  }

  /** Takes a slot at an address's bank and touches no line. Returns when a hit would be done. */
  public long lookUp(long address, long now) {
    return takeBank(lineOf(address), now) + spec.latencyCycles();
  }

  /** Adds the counters of its policies to a reading. */
  public void report(Counters counters) {
    tags.report(counters);
    if (prefetchers != null) {
      prefetchers.report(counters);
    }
  }

  private long takeBank(long line, long now) {
    int bank = (int) (spec.sliceBits().removeFrom(line) % bankFreeCycles.length);
    long slot = Math.max(now, bankFreeCycles[bank]);
    bankFreeCycles[bank] = slot + spec.bankCycles();
    return slot;
  }

  private Access accessOf(Read read) {
    return new CacheAccess(read.kind, read.core, lineOf(read.address), read.pc);
  }

  private long lineOf(long address) {
    return address >>> spec.lineBits();
  }

  private long startOf(long address) {
    return lineOf(address) << spec.lineBits();
  }
}
