package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The L2's banks and the memory channel, which decide when an access is done. */
final class L2Timing {
  private final int latencyCycles;
  private final int bankCycles;
  private final SlotCalendar[] banks;
  private final MainMemory memory;

  L2Timing(Machine machine, IntFunction<SlotCalendar> calendars) {
    latencyCycles = machine.get(Parameter.L2_LATENCY);
    bankCycles = machine.get(Parameter.L2_BANK_CYCLES);
    banks = new SlotCalendar[machine.get(Parameter.L2_BANKS)];
    Arrays.setAll(banks, bank -> calendars.apply(1));
    memory =
        new MainMemory(
            machine.get(Parameter.MEMORY_LATENCY),
            machine.get(Parameter.L2_LINE),
            machine.get(Parameter.MEMORY_BYTES_PER_CYCLE),
            calendars);
  }

  /** Returns one that has every access done in the cycle in which it is made. */
  static L2Timing instant() {
    return new L2Timing();
  }

  private L2Timing() {
    SlotCalendar neverBusy = (earliest, length) -> earliest;
    latencyCycles = 0;
    bankCycles = 0;
    banks = new SlotCalendar[] {neverBusy};
    memory =
        new MainMemory(
            /* latencyCycles= */ 0,
            /* lineBytes= */ 1,
            /* bytesPerCycle= */ 1,
            slotsPerCycle -> neverBusy);
  }

  /** Takes a slot at the line's bank, and returns the cycle at which a hit would be done. */
  long lookUp(long line, long now) {
    return banks[(int) (line % banks.length)].book(now, bankCycles) + latencyCycles;
  }

  /** Moves a line from or to memory, and returns the cycle when that is done. */
  long transferLine(long cycle) {
    return memory.transferLine(cycle);
  }
}
