package dev.corelocal.uniproc.spi.cache;

import java.math.BigInteger;
import java.util.function.IntFunction;

/** Memory with a fixed latency, behind one channel that moves a line at a time. */
public final class MainMemory {
  private final int latencyCycles;

  // A slot is the longest time that divides both a cycle and a line's transfer.
  private final int slotsPerCycle;
  private final int slotsPerLine;
  private final SlotCalendar channel;

  /** Creates idle memory, whose channel has one of these calendars. */
  public MainMemory(
      int latencyCycles, int lineBytes, int bytesPerCycle, IntFunction<SlotCalendar> calendars) {
    this.latencyCycles = latencyCycles;
    int slotBytes = BigInteger.valueOf(lineBytes).gcd(BigInteger.valueOf(bytesPerCycle)).intValue();
    slotsPerCycle = bytesPerCycle / slotBytes;
    slotsPerLine = lineBytes / slotBytes;
    channel = calendars.apply(slotsPerCycle);
  }

  /** Takes the channel's next free slots for one line, and returns the cycle when it is done. */
  public long transferLine(long cycle) {
    return channel.book(cycle * slotsPerCycle, slotsPerLine) / slotsPerCycle + latencyCycles;
  }
}
