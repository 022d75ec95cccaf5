package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;

/**
 * A non-blocking, write-back, write-allocate cache, addressed virtually. An access touches the line
 * of its first byte only, since compiled code seldom straddles lines.
 *
 * <p>The cache itself finds hits, and merges the misses on one line. Its {@link MissHandler} does
 * the rest.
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
  public record Parts(int lineBits, LruTable lines, PendingLines pending, MshrFile mshrFile) {}

  private final String name;
  private final int lineBits;
  private final LruTable lines;
  private final MshrFile mshrFile;
  private final int firstMshr;
  private final PendingLines pending;
  private MissHandler missHandler;

  private long accesses;
  private final PerThreadCounts.Count misses;

  private L1Cache(
      String name,
      int sizeBytes,
      int ways,
      int lineBytes,
      int firstMshr,
      int mshrs,
      MshrFile mshrFile) {
    this.name = name;
    this.lineBits = Integer.numberOfTrailingZeros(lineBytes);
    this.lines = new LruTable(sizeBytes / lineBytes, ways);
    this.mshrFile = mshrFile;
    this.firstMshr = firstMshr;
    misses = mshrFile.newCount();
    this.pending = new PendingLines(mshrs);
    missHandler = new FetchOnMiss(new Parts(lineBits, lines, pending, mshrFile), firstMshr);
  }

  /** Returns an empty data cache. */
  public static L1Cache forData(Machine machine, MshrFile mshrFile) {
    L1Cache cache =
        new L1Cache(
            "l1d",
            machine.get(Parameter.L1D_SIZE),
            machine.get(Parameter.L1D_ASSOC),
            machine.get(Parameter.L1D_LINE),
            0,
            machine.get(Parameter.L1D_MSHRS),
            mshrFile);
    mshrFile.attach(cache);
    return cache;
  }

  /** Returns an empty instruction cache. */
  public static L1Cache forInstructions(Machine machine, MshrFile mshrFile) {
    return new L1Cache(
        "l1i",
        machine.get(Parameter.L1I_SIZE),
        machine.get(Parameter.L1I_ASSOC),
        machine.get(Parameter.L1I_LINE),
        machine.get(Parameter.L1D_MSHRS),
        machine.get(Parameter.L1I_MSHRS),
        mshrFile);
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
    return lines.find(line) != LruTable.ABSENT ? HIT : miss(line, false, pc, now);
  }

  /** As {@link #read}, and makes the line dirty. After a miss, the MSHR holds the data. */
  public int write(long address, long pc, long now) {
    long line = lineOf(address);
    int place = lines.find(line);
    if (place == LruTable.ABSENT || lines.value(place) == READ_ONLY) {
      return miss(line, true, pc, now);
    }
    lines.setValue(place, DIRTY);
    return HIT;
  }

  private int miss(long line, boolean isStore, long pc, long now) {
    if (missHandler.hitsInBuffer(line, isStore, now)) {
      return HIT;
    }
    int index = pending.indexOf(line);
    if (index == PendingLines.ABSENT) {
      return hasFreeMshr() ? request(pending.add(line, isStore), pc, now) : BLOCKED;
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
    int place = lines.find(line);
    if (place == LruTable.ABSENT) {
      fillAtOnce(line, pc, isStore, below);
    } else if (isStore) {
      lines.setValue(place, DIRTY);
    }
  }

  private void fillAtOnce(long line, long pc, boolean isStore, WarmableLevel below) {
    below.read(addressOf(line), pc);
    int victim = lines.victim(line);
    if (lines.value(victim) == DIRTY) {
      below.writeBack(addressOf(lines.key(victim)));
    }
    lines.insert(line, isStore ? DIRTY : CLEAN);
  }

  /**
   * Removes an address's line, between two steps, and returns whether it was dirty. Nothing is
   * sent, and a miss in flight is left alone.
   */
  public boolean invalidate(long address) {
    int place = lines.peek(lineOf(address));
    if (place == LruTable.ABSENT) {
      return false;
    }
    boolean wasDirty = lines.value(place) == DIRTY;
    lines.remove(place);
    return wasDirty;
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
    if (missHandler.fill(index, now)) {
      pending.remove(index);
    } else {
      misses.add(1);
    }
  }

  /** Adds this cache's counters to a reading. */
  public void report(Counters counters) {
    counters.add(name + ".accesses", accesses);
    counters.add(name + ".misses", misses.get());
    missHandler.report(counters);
  }
}
