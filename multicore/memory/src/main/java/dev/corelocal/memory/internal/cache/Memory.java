package dev.corelocal.memory.internal.cache;

import dev.corelocal.memory.internal.dram.Dram;
import dev.corelocal.uniproc.spi.cache.MainMemory;
import dev.corelocal.uniproc.spi.cache.SlotCalendar;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;

/** The memory behind the last cache, which counts the writes that each core causes. */
public abstract class Memory implements LowerLevel {
  private final long[] untoldWrites;

  private Memory(int cores) {
    untoldWrites = new long[cores];
  }

  /** Returns a slice's memory, whose cycles are those of a clock with this frequency. */
  public static Memory of(Machine machine, long hertz, int cores) {
    return isDram(machine) ? new Timed(machine, hertz, cores) : new Fixed(machine, cores);
  }

  /** Whether a machine's memory is DRAM. */
  public static boolean isDram(Machine machine) {
    return !machine.text(Parameter.MEMORY_MODEL).equals("fixed");
  }

  /** Returns how long a read takes at least, from any cycle in which it has no answer yet. */
  public abstract int leastLatencyCycles();

  /** Brings it up to a cycle, in step with the events of the cache above it. */
  public abstract void advanceTo(long now, EventQueue events);

  abstract void write(long address, long now);

  @Override
  public final void takeVictim(int core, long address, boolean isDirty, long now) {
    if (isDirty) {
      untoldWrites[core]++;
      write(address, now);
    }
  }

  /** Returns how many writes a core has caused that it has not been told of, up to a limit. */
  public final int takeWrites(int core, int most) {
    int writes = (int) Math.min(untoldWrites[core], most);
    untoldWrites[core] -= writes;
    return writes;
  }

  private static final class Fixed extends Memory {
    private final int latencyCycles;
    private final MainMemory channel;

    Fixed(Machine machine, int cores) {
      super(cores);
      latencyCycles = machine.get(Parameter.MEMORY_LATENCY);
      channel =
          new MainMemory(
              latencyCycles,
              machine.get(Parameter.L2_LINE),
              machine.get(Parameter.MEMORY_BYTES_PER_CYCLE),
              slotsPerCycle -> SlotCalendar.inOrder());
    }

    @Override
    public int leastLatencyCycles() {
      return latencyCycles;
    }

    @Override
    public void advanceTo(long now, EventQueue events) {
      events.advanceTo(now);
    }

    @Override
    public void read(Read read, long now) {
      read.answer(channel.transferLine(now));
    }

    @Override
    void write(long address, long now) {
      channel.transferLine(now);
    }
  }

  private static final class Timed extends Memory {
    private final Dram dram;

    Timed(Machine machine, long hertz, int cores) {
      super(cores);
      dram = new Dram(machine, hertz);
    }

    @Override
    public int leastLatencyCycles() {
      return dram.leastLatencyCycles();
    }

    /** A read that DRAM schedules becomes an event, which may come before the next known one. */
    @Override
    public void advanceTo(long now, EventQueue events) {
      long next;
      do {
        next = Math.min(now, Math.min(events.nextCycle(), dram.nextEventCycle()));
        dram.advanceTo(next);
        events.advanceTo(next);
      } while (next < now);
    }

    @Override
    public void read(Read read, long now) {
      dram.read(
          read.address,
          (doneCycle, row) -> {
            read.row = row;
            read.answer(doneCycle);
          },
          now);
    }

    @Override
    void write(long address, long now) {
      dram.write(address, now);
    }
  }
}
