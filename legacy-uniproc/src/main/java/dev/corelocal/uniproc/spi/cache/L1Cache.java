package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.PrefetchUnit;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A non-blocking, write-back, write-allocate cache, addressed virtually. An access touches the line
 * of its first byte only, since compiled code seldom straddles lines.
 *
 * <p>The cache itself finds hits, and merges the misses on one line. Its {@link MissHandler} does
 * the rest.
 *
 * <p>A data cache's replacement policy and prefetcher see an access once: at the first attempt that
 * is not {@link #BLOCKED}. Attempts after that one are {@link #replay}s.
 */
public final class L1Cache {
  /** The outcome of an access that found its line. */
  public static final int HIT = -1;

  /** The outcome of a miss that found no free MSHR, and must be tried again. */
  public static final int BLOCKED = -2;

  /** The state of a line that has not been written since it was installed. */
  public static final long CLEAN = 0;

  /** The state of a line that must be written back when it is evicted. */
  public static final long DIRTY = 1;

  /** The state of a line on which loads hit and stores miss. Only a miss handler sets it. */
  public static final long READ_ONLY = 2;

  /**
   * The parts of a cache that its miss handler works on.
   *
   * @param lineBits the base-2 logarithm of the line size
   * @param lines the tags, which map a line's number to its state
   */
  public record Parts(int lineBits, L1Tags lines, PendingLines pending, MshrFile mshrFile) {}

  private final String name;
  private final int lineBits;
  private final L1Tags lines;
  private final MshrFile mshrFile;
  private final int firstMshr;
  private final PendingLines pending;
  private final @Nullable L1Prefetching prefetching;

  /** The tags' table if no policy or prefetcher watches the accesses, which makes hits faster. */
  private final @Nullable LruTable unwatched;

  private MissHandler missHandler;

  private long accesses;
  private final PerThreadCounts.Count misses;

  private L1Cache(Machine machine, boolean isForData, MshrFile mshrFile) {
    int lineBytes = machine.get(isForData ? Parameter.L1D_LINE : Parameter.L1I_LINE);
    int sizeBytes = machine.get(isForData ? Parameter.L1D_SIZE : Parameter.L1I_SIZE);
    int ways = machine.get(isForData ? Parameter.L1D_ASSOC : Parameter.L1I_ASSOC);
    name = isForData ? "l1d" : "l1i";
    lineBits = Integer.numberOfTrailingZeros(lineBytes);
    lines =
        (isForData && !machine.isAtDefault(Parameter.L1D_REPLACEMENT))
            ? new PolicyTags(machine)
            : new LruTags(sizeBytes / lineBytes, ways);
    this.mshrFile = mshrFile;
    firstMshr = isForData ? 0 : machine.get(Parameter.L1D_MSHRS);
    misses = mshrFile.newCount();
    pending = new PendingLines(machine.get(isForData ? Parameter.L1D_MSHRS : Parameter.L1I_MSHRS));
    Parts parts = new Parts(lineBits, lines, pending, mshrFile);
    missHandler = new FetchOnMiss(parts, firstMshr);
    prefetching =
        (isForData && PrefetchUnit.isOn(machine, Level.L1D))
            ? new L1Prefetching(machine, parts)
            : null;
    unwatched = (prefetching == null && lines instanceof LruTags lru) ? lru.table : null;
  }

  /** Returns an empty data cache. */
  public static L1Cache forData(Machine machine, MshrFile mshrFile) {
    L1Cache cache = new L1Cache(machine, /* isForData= */ true, mshrFile);
    mshrFile.attach(cache);
    return cache;
  }

  /** Returns an empty instruction cache. */
  public static L1Cache forInstructions(Machine machine, MshrFile mshrFile) {
    L1Cache cache = new L1Cache(machine, /* isForData= */ false, mshrFile);
    mshrFile.attachInstructionCache(cache);
    return cache;
  }

  /** Returns what a miss handler for this cache needs. */
  public Parts parts() {
    return new Parts(lineBits, lines, pending, mshrFile);
  }

  /** Replaces the miss handler, between two steps. The new one fills the misses in flight too. */
  public void setMissHandler(MissHandler handler) {
    missHandler = handler;
  }

  /** Returns the size of a line. */
  public int lineBytes() {
    return 1 << lineBits;
  }

  /** Returns the number of the line that holds an address. */
  public long lineOf(long address) {
    return address >>> lineBits;
  }

  /** Returns the address of a line's first byte. */
  public long addressOf(long line) {
    return line << lineBits;
  }

  /** Counts an access. The caller does so once, however often it has to try. */
  public void countAccess() {
    accesses++;
  }

  /** Returns {@link #HIT}, {@link #BLOCKED}, or the MSHR that waits for the line. */
  public int read(long address, long pc, long now) {
    long line = lineOf(address);
    if (unwatched == null) {
      return accessWatched(line, false, pc, now);
    }
    return unwatched.find(line) != LruTable.ABSENT ? HIT : miss(line, false, pc, now);
  }

  /** As {@link #read}, and makes the line dirty. After a miss, the MSHR holds the data. */
  public int write(long address, long pc, long now) {
    long line = lineOf(address);
    if (unwatched == null) {
      return accessWatched(line, true, pc, now);
    }
    int place = unwatched.find(line);
    if (place == LruTable.ABSENT || unwatched.value(place) == READ_ONLY) {
      return miss(line, true, pc, now);
    }
    unwatched.setValue(place, DIRTY);
    return HIT;
  }

  /**
   * Repeats an access that the cache has accepted: a store, or a load whose line has since arrived.
   * A policy might evict that line each time before the load is back, so under one the load has its
   * data from the MSHR, and hits.
   */
  public int replay(long address, boolean isStore, long pc, long now) {
    if (lines instanceof PolicyTags) {
      return HIT;
    }
    long line = lineOf(address);
    return hitsAt(lines.touch(line), isStore) ? HIT : miss(line, isStore, pc, now);
  }

  /** Returns whether a place serves an access, and makes it dirty if that is a store. */
  private boolean hitsAt(int place, boolean isStore) {
    if (place == L1Tags.ABSENT || (isStore && lines.state(place) == READ_ONLY)) {
      return false;
    }
    if (isStore) {
      lines.setState(place, DIRTY);
    }
    return true;
  }

  private int accessWatched(long line, boolean isStore, long pc, long now) {
    int place = lines.touch(line);
    boolean isHeld = place != L1Tags.ABSENT;
    int onItsWay = isHeld ? PendingLines.ABSENT : pending.indexOf(line);
    int outcome = hitsAt(place, isStore) ? HIT : miss(line, isStore, pc, now);
    if (outcome == BLOCKED) {
      return BLOCKED;
    }
    boolean merges = onItsWay != PendingLines.ABSENT;
    if (!merges) {
      lines.noteAccess(line, pc, now);
    }
    if (prefetching != null) {
      boolean usedPrefetch =
          isHeld ? lines.usePrefetch(place) : (merges && pending.usePrefetch(onItsWay));
      if (usedPrefetch) {
        prefetching.countUse(/* wasLate= */ merges);
      }
      int count = prefetching.observe(line, pc, isHeld || merges, usedPrefetch, now);
      for (int i = 0; i < count; i++) {
        prefetching.countPrefetch();
        missHandler.request(pending.addPrefetch(prefetching.granted(i), pc), pc, now);
      }
    }
    return outcome;
  }

  private int miss(long line, boolean isStore, long pc, long now) {
    if (missHandler.hitsInBuffer(line, isStore, now)) {
      return HIT;
    }
    int index = pending.indexOf(line);
    if (index == PendingLines.ABSENT) {
      return hasFreeMshr() ? request(pending.add(line, isStore, pc), pc, now) : BLOCKED;
    }
    if (isStore) {
      pending.setHasStore(index, true);
    }
    return firstMshr + index;
  }

  private int request(int index, long pc, long now) {
    misses.add(1);
    missHandler.request(index, pc, now);
    return firstMshr + index;
  }

  /** Makes an access of a functional warm-up, which comes before any timed one. */
  public void warm(long address, long pc, boolean isStore, WarmableLevel below) {
    long line = lineOf(address);
    int place = lines.touch(line);
    boolean hit = place != L1Tags.ABSENT;
    lines.noteAccess(line, pc, 0);
    if (!hit) {
      fillAtOnce(line, isStore ? DIRTY : CLEAN, Access.Kind.READ, pc, below);
    } else if (isStore) {
      lines.setState(place, DIRTY);
    }
    if (prefetching != null) {
      int count = prefetching.observe(line, pc, hit, hit && lines.usePrefetch(place), 0);
      for (int i = 0; i < count; i++) {
        fillAtOnce(prefetching.granted(i), CLEAN, Access.Kind.PREFETCH, pc, below);
      }
    }
  }

  private void fillAtOnce(long line, long state, Access.Kind kind, long pc, WarmableLevel below) {
    below.read(addressOf(line), pc);
    if (lines.insert(line, state, kind, pc, 0) == DIRTY) {
      below.writeBack(addressOf(lines.victimLine()));
    }
    if (prefetching != null) {
      prefetching.filled(line, kind, pc, 0);
    }
  }

  /**
   * Removes an address's line, between two steps, and returns whether it was dirty. Nothing is
   * sent, and a miss in flight is left alone.
   */
  public boolean invalidate(long address) {
    int place = lines.peek(lineOf(address));
    if (place == L1Tags.ABSENT) {
      return false;
    }
    boolean wasDirty = lines.state(place) == DIRTY;
    lines.remove(place);
    return wasDirty;
  }

  /** Gives up the lines whose addresses pass a test, during a step, and writes dirty ones back. */
  public void evict(LongPredicate test, long now) {
    mshrFile.sendLateWriteBacks(now);
    for (long line : lines.lines()) {
      if (test.test(addressOf(line))) {
        if (invalidate(addressOf(line))) {
          mshrFile.writeBack(addressOf(line), now);
        }
        missHandler.noteEvicted(line, now);
      }
    }
  }

  /** Whether another miss could start. */
  public boolean hasFreeMshr() {
    return pending.hasRoom();
  }

  /** Whether an MSHR is one of this cache's. */
  public boolean owns(int mshr) {
    return mshr >= firstMshr && mshr < firstMshr + pending.capacity();
  }

  /**
   * Installs the line that an MSHR waited for. The MSHR stays in use, and arrives once more, if the
   * miss handler has to send another request.
   */
  public void fill(int mshr, long now) {
    int index = mshr - firstMshr;
    if (!missHandler.fill(index, now)) {
      misses.add(1);
      return;
    }
    if (prefetching != null) {
      Access.Kind kind = pending.isPrefetch(index) ? Access.Kind.PREFETCH : Access.Kind.READ;
      prefetching.filled(pending.line(index), kind, pending.pc(index), now);
    }
    pending.remove(index);
  }

  /** Adds this cache's counters to a reading. */
  public void report(Counters counters) {
    counters.add(name + ".accesses", accesses);
    counters.add(name + ".misses", misses.get());
    Counters own = new Counters();
    lines.report(own);
    if (prefetching != null) {
      prefetching.report(counters);
      prefetching.reportOwn(own);
    }
    counters.addShared(own, misses.isForFirstThread());
    missHandler.report(counters);
  }
}
