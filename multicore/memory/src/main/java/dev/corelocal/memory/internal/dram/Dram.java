package dev.corelocal.memory.internal.dram;

import dev.corelocal.memory.internal.dram.AddressMapping.Location;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The DRAM channels of one of the chip's slices, for one thread. Times are cycles of the chip's
 * shared clock, and a request moves one line of {@code l2.line} bytes.
 *
 * <p>When a read is done is not known as it is made, since a later one may pass it. It is told
 * during {@link #advanceTo}, in order of DRAM clock and then of channel.
 */
public final class Dram {
  /** Waits for a line. */
  public interface Read {
    /** Tells the cycle in which the line will have arrived. Called once. */
    void scheduled(long doneCycle, RowOutcome row);
  }

  private final AddressMapping mapping;
  private final ClockRatio toClocks;
  private final ClockRatio toCycles;
  private final int lineBits;
  private final int sliceBits;
  private final int readClocks;
  private final int controllerCycles;
  private final int leastLatencyCycles;
  private final Controller[] controllers;
  private final long[] nextClocks;

  private long nextClock = Channel.NEVER;
  private long nextCycle = Long.MAX_VALUE;
  private long latestCycle;
  private long waitingReads;

  /** Creates idle DRAM with all rows closed, for a shared clock of this frequency. */
  public Dram(Machine machine, long hertz) {
    this(machine, hertz, channel -> CommandLog.NONE);
  }

  Dram(Machine machine, long hertz, IntFunction<CommandLog> logs) {
    Timing timing = Timing.of(machine);
    mapping = new AddressMapping(machine, timing);
    toClocks = new ClockRatio(hertz, timing.hertz());
    toCycles = new ClockRatio(timing.hertz(), hertz);
    lineBits = Integer.numberOfTrailingZeros(machine.get(Parameter.L2_LINE));
    readClocks = timing.readClocks();
    controllerCycles = machine.get(Parameter.MEMORY_CONTROLLER_LATENCY);
    leastLatencyCycles = leastLatencyCycles(machine, timing, toCycles);
    sliceBits = Integer.numberOfTrailingZeros(machine.slices());
    controllers = new Controller[machine.get(Parameter.MEMORY_CHANNELS) >> sliceBits];
    Arrays.setAll(controllers, it -> new Controller(machine, timing, logs.apply(it), this::tell));
    nextClocks = new long[controllers.length];
    Arrays.fill(nextClocks, Channel.NEVER);
  }

  /** Returns the least that a read with this outcome takes. */
  public static int idleLatencyCycles(Machine machine, long hertz, RowOutcome row) {
    Timing timing = Timing.of(machine);
    ClockRatio toCycles = new ClockRatio(timing.hertz(), hertz);
    int commandClocks = timing.commandClocks(row, Timing.burstsPerLine(machine));
    long afterData =
        toCycles.floor((long) commandClocks + timing.readClocks())
            + machine.get(Parameter.MEMORY_CONTROLLER_LATENCY);
    long promised = toCycles.floor(commandClocks) + leastLatencyCycles(machine, timing, toCycles);
    // At best the first command comes just after the request, and the end is rounded up.
    return Math.toIntExact(Math.max(afterData, promised) + 1);
  }

  /**
   * Reads a line. It is never refused: it waits in order in front of a full queue.
   *
   * @param now no earlier than in any call before. The request is first seen after this cycle
   */
  public void read(long address, Read read, long now) {
    submit(address, read, now);
    waitingReads++;
  }

  /**
   * Writes a line, as {@link #read} reads one. Later reads of its channel wait until it has room.
   */
  public void write(long address, long now) {
    submit(address, null, now);
  }

  /** Returns a cycle before which no read is told, or {@link Long#MAX_VALUE} if none waits. */
  public long nextEventCycle() {
    return waitingReads == 0 ? Long.MAX_VALUE : nextCycle;
  }

  /**
   * Takes all decisions up to and including a cycle. No result depends on how often it is called.
   */
  public void advanceTo(long now) {
    while (nextCycle <= now && nextClock != Channel.NEVER) {
      step(nextClock);
    }
    latestCycle = Math.max(latestCycle, now);
  }

  /**
   * Returns the lookahead, which is at least 1: a read that has not been told after {@code
   * advanceTo(t)} is done after t plus this.
   */
  public int leastLatencyCycles() {
    return leastLatencyCycles;
  }

  private static int leastLatencyCycles(Machine machine, Timing timing, ClockRatio toCycles) {
    long cycles =
        toCycles.floor(timing.readClocks()) + machine.get(Parameter.MEMORY_CONTROLLER_LATENCY);
    return Math.toIntExact(Math.max(1, cycles));
  }

  private void submit(long address, @Nullable Read read, long now) {
    if (now < latestCycle) {
      throw new IllegalArgumentException("A request in cycle " + now + ", after " + latestCycle);
    }
    latestCycle = now;
    Location location = mapping.locate(address);
    int channel = location.channel() >> sliceBits;
    Controller controller = controllers[channel];
    controller.submit(address >>> lineBits, location, read, toClocks.floor(now) + 1);
    long clock = controller.nextClock();
    nextClocks[channel] = clock;
    if (clock < nextClock) {
      setNextClock(clock);
    }
  }

  private void step(long clock) {
    for (int channel = 0; channel < controllers.length; channel++) {
      if (nextClocks[channel] == clock) {
        controllers[channel].step(clock);
        nextClocks[channel] = controllers[channel].nextClock();
      }
    }
    long earliest = Channel.NEVER;
    for (long next : nextClocks) {
      earliest = Math.min(earliest, next);
    }
    setNextClock(earliest);
  }

  private void setNextClock(long clock) {
    nextClock = clock;
    nextCycle = clock == Channel.NEVER ? Long.MAX_VALUE : toCycles.ceiling(clock);
  }

  private void tell(Read read, long lastCommandClock, RowOutcome row) {
    waitingReads--;
    long doneCycle = toCycles.ceiling(lastCommandClock + readClocks) + controllerCycles;
    // The second is later only if a whole read is shorter than one cycle.
    read.scheduled(Math.max(doneCycle, nextCycle + leastLatencyCycles), row);
  }
}
