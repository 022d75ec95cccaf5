package dev.corelocal.uniproc.cache;

import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.stats.Counters;
import java.util.Arrays;

/**
 * A non-blocking, write-back, write-allocate cache, addressed virtually. An access touches the line
 * of its first byte only, since compiled code seldom straddles lines.
 */
public final class L1Cache {
  /** The outcome of an access that found its line. */
  public static final int HIT = -1;

  /** The outcome of a miss that found no free MSHR, and must be tried again. */
  public static final int BLOCKED = -2;

  private static final long FREE = -1;
  private static final long DIRTY = 1;

  private final String name;
  private final int lineBits;
  private final LruTable lines;
  private final MissFile missFile;
  private final int firstMshr;

  // For each of this cache's MSHRs, the line that it waits for and the state that it will have.
  private final long[] missingLines;
  private final long[] missingStates;
  private int missesInFlight;

  private long accesses;
  private long misses;

  private L1Cache(
      String name,
      int sizeBytes,
      int ways,
      int lineBytes,
      int firstMshr,
      int mshrs,
      MissFile missFile) {
    this.name = name;
    this.lineBits = Integer.numberOfTrailingZeros(lineBytes);
    this.lines = new LruTable(sizeBytes / lineBytes, ways);
    this.missFile = missFile;
    this.firstMshr = firstMshr;
    this.missingLines = new long[mshrs];
    this.missingStates = new long[mshrs];
    Arrays.fill(missingLines, FREE);
  }

  /** Returns an empty data cache. */
  public static L1Cache forData(Machine machine, MissFile missFile) {
    return new L1Cache(
        "l1d",
        machine.get(Parameter.L1D_SIZE),
        machine.get(Parameter.L1D_ASSOC),
        machine.get(Parameter.L1D_LINE),
        0,
        machine.get(Parameter.L1D_MSHRS),
        missFile);
  }

  /** Returns an empty instruction cache. */
  public static L1Cache forInstructions(Machine machine, MissFile missFile) {
    return new L1Cache(
        "l1i",
        machine.get(Parameter.L1I_SIZE),
        machine.get(Parameter.L1I_ASSOC),
        machine.get(Parameter.L1I_LINE),
        machine.get(Parameter.L1D_MSHRS),
        machine.get(Parameter.L1I_MSHRS),
        missFile);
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
    return lines.find(line) != LruTable.ABSENT ? HIT : miss(line, 0, pc, now);
  }

  /** As {@link #read}, and makes the line dirty. After a miss, the MSHR holds the data. */
  public int write(long address, long pc, long now) {
    long line = lineOf(address);
    int place = lines.find(line);
    if (place == LruTable.ABSENT) {
      return miss(line, DIRTY, pc, now);
    }
    lines.setValue(place, DIRTY);
    return HIT;
  }

  private int miss(long line, long state, long pc, long now) {
    int index = indexOf(line);
    if (index < 0) {
      if (!hasFreeMshr()) {
        return BLOCKED;
      }
      index = indexOf(FREE);
      missingLines[index] = line;
      missingStates[index] = 0;
      missesInFlight++;
      misses++;
      missFile.read(firstMshr + index, addressOf(line), pc, now);
    }
    missingStates[index] |= state;
    return firstMshr + index;
  }

  private int indexOf(long line) {
    for (int index = 0; index < missingLines.length; index++) {
      if (missingLines[index] == line) {
        return index;
      }
    }
    return -1;
  }

  /** Whether another miss could start. */
  public boolean hasFreeMshr() {
    return missesInFlight < missingLines.length;
  }

  /** Whether an MSHR is one of this cache's. */
  public boolean owns(int mshr) {
    return mshr >= firstMshr && mshr < firstMshr + missingLines.length;
  }

  /** Puts in the line that an MSHR waited for, and writes back the line that makes way. */
  public void fill(int mshr, long now) {
    int index = mshr - firstMshr;
    long line = missingLines[index];
    int victim = lines.victim(line);
    if (lines.value(victim) == DIRTY) {
      missFile.writeBack(addressOf(lines.key(victim)), now);
    }
    lines.insert(line, missingStates[index]);
    missingLines[index] = FREE;
    missesInFlight--;
  }

  /** Adds this cache's counters to a reading. */
  public void report(Counters counters) {
    counters.add(name + ".accesses", accesses);
    counters.add(name + ".misses", misses);
  }
}
