package dev.corelocal.memory.internal.interconnect;

import dev.corelocal.engine.LongResponder;
import dev.corelocal.engine.SlotScheduler;
import dev.corelocal.memory.spi.coherence.Uncore;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.Arrays;
import java.util.List;

/**
 * The shared L2 for cores that call it at once, in any order of time. Its banks and its memory
 * channel are booked without locks, and its tags have a lock for each group of sets. The directory
 * has one lock. Thread-safe.
 */
public final class RelaxedL2 implements LongResponder {
  private static final int LOCKS = 1024;

  /** Bounds the calendars' memory on the largest machines, at 8 MiB each. */
  private static final long MOST_SLOTS = 1 << 24;

  private final L2Cache cache;
  private final L2Responder unlocked;
  private final Object directoryLock = new Object();
  private final Object[] locks = new Object[LOCKS];

  /** Creates an empty L2, for cores whose clocks are at most {@code maxDriftCycles} apart. */
  public RelaxedL2(Machine machine, List<Machine> cores, int blockBytes, long maxDriftCycles) {
    long spanCycles = maxDriftCycles + longestQueueCycles(machine, cores);
    cache =
        L2Cache.of(
            machine,
            cores.size(),
            slotsPerCycle ->
                new SlotScheduler(Math.min(spanCycles * slotsPerCycle, MOST_SLOTS))::book);
    unlocked = new L2Responder(machine, cache, cores.size(), blockBytes);
    Arrays.setAll(locks, unused -> new Object());
  }

  /** Returns the cache and its directory, for use while no core runs. */
  public Uncore unlocked() {
    return unlocked;
  }

  /**
   * How far ahead of its request a booking may be, when every possible miss is queued before it.
   */
  private static long longestQueueCycles(Machine machine, List<Machine> cores) {
    int prefetches = L2Cache.isPlain(machine) ? 0 : machine.get(Parameter.L2_PREFETCH_MSHRS);
    long misses = cores.stream().mapToLong(core -> MshrFile.capacity(core) + prefetches).sum();
    long lineCycles =
        1L + machine.get(Parameter.L2_LINE) / machine.get(Parameter.MEMORY_BYTES_PER_CYCLE);
    // A miss may bring a write-back with it.
    long missCycles = 2 * Math.max(lineCycles, machine.get(Parameter.L2_BANK_CYCLES));
    return machine.get(Parameter.L2_LATENCY) + misses * missCycles;
  }

  @Override
  public long respond(int core, long time, long request) {
    synchronized (locks[cache.groupOf(request) % LOCKS]) {
      if (!PortRequest.isForDirectory(request)) {
        return unlocked.serve(core, time, request);
      }
      synchronized (directoryLock) {
        return unlocked.serve(core, time, request);
      }
    }
  }
}
