package dev.corelocal.uniproc.cache;

import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A banked write-back L2 and the memory behind it.
 *
 * <p>A busy bank hands out its next free slot, so every answer is known at once and nobody retries.
 * The L2 does not include the L1s, so it never has to reach back into a core.
 */
public final class L2Cache {
  private static final long DIRTY = 1;

  private final int lineBits;
  private final int sets;
  private final int latencyCycles;
  private final int bankCycles;
  private final Calendar[] banks;
  private final MainMemory memory;

  /** For each line, the cycle at which it came from memory, above the {@link #DIRTY} bit. */
  private final LruTable lines;

  /** Creates an empty L2 for accesses that come in order of time. */
  public L2Cache(Machine machine) {
    this(machine, slotsPerCycle -> Calendar.inOrder());
  }

  /**
   * Creates an empty L2. Accesses to different sets have nothing in common but the calendars.
   *
   * @param calendars makes one for each bank and for the memory channel, given its slots per cycle
   */
  public L2Cache(Machine machine, IntFunction<Calendar> calendars) {
    int lineBytes = machine.get(Parameter.L2_LINE);
    lineBits = Integer.numberOfTrailingZeros(lineBytes);
    latencyCycles = machine.get(Parameter.L2_LATENCY);
    bankCycles = machine.get(Parameter.L2_BANK_CYCLES);
    banks = new Calendar[machine.get(Parameter.L2_BANKS)];
    Arrays.setAll(banks, bank -> calendars.apply(1));
    sets = machine.get(Parameter.L2_SIZE) / lineBytes / machine.get(Parameter.L2_ASSOC);
    lines =
        new LruTable(machine.get(Parameter.L2_SIZE) / lineBytes, machine.get(Parameter.L2_ASSOC));
    memory =
        new MainMemory(
            machine.get(Parameter.MEMORY_LATENCY),
            lineBytes,
            machine.get(Parameter.MEMORY_BYTES_PER_CYCLE),
            calendars);
  }

  /** Returns the set that an address falls in. */
  public int setOf(long address) {
    return (int) ((address >>> lineBits) % sets);
  }

  /** Reads a line, and returns the answer for {@link L2Link#collect}. */
  public long read(long address, long now) {
    long line = address >>> lineBits;
    long lookedUp = lookUp(line, now);
    int place = lines.find(line);
    if (place != LruTable.ABSENT) {
      return L2Answer.of(Math.max(lookedUp, lines.value(place) >>> 1), false);
    }
    long arrival = memory.transferLine(lookedUp);
    allocate(line, arrival << 1, lookedUp);
    return L2Answer.of(arrival, true);
  }

  /** Takes a dirty line. One that is absent is allocated without reading memory. */
  public void writeBack(long address, long now) {
    long line = address >>> lineBits;
    long lookedUp = lookUp(line, now);
    int place = lines.find(line);
    if (place == LruTable.ABSENT) {
      allocate(line, DIRTY, lookedUp);
    } else {
      lines.setValue(place, lines.value(place) | DIRTY);
    }
  }

  /** Takes a slot at the line's bank, and returns the cycle at which a hit would be done. */
  private long lookUp(long line, long now) {
    return banks[(int) (line % banks.length)].book(now, bankCycles) + latencyCycles;
  }

  private void allocate(long line, long state, long cycle) {
    if ((lines.value(lines.victim(line)) & DIRTY) != 0) {
      memory.transferLine(cycle);
    }
    lines.insert(line, state);
  }
}
