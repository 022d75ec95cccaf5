package dev.corelocal.uniproc.internal.light;

import dev.corelocal.uniproc.spi.cache.LruTable;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.function.LongPredicate;

/** A write-allocate data cache with any number of misses in flight, which all take as long. */
final class FixedLatencyCache {
  private final int lineBits;
  private final int missCycles;

  /** For each line, the cycle in which it arrives. */
  private final LruTable lines;

  private long lastArrivalCycle;

  FixedLatencyCache(Machine machine) {
    int lineBytes = machine.get(Parameter.L1D_LINE);
    lineBits = Integer.numberOfTrailingZeros(lineBytes);
    missCycles = machine.get(Parameter.MEMORY_LATENCY);
    lines =
        new LruTable(machine.get(Parameter.L1D_SIZE) / lineBytes, machine.get(Parameter.L1D_ASSOC));
  }

  /** Returns the cycle from which a thread has the data: {@code now} or earlier on a hit. */
  long access(ThreadContext thread, long address, long now) {
    long line = thread.physical.applyAsLong(address) >>> lineBits;
    int place = lines.find(line);
    if (place != LruTable.ABSENT) {
      return lines.value(place);
    }
    thread.misses++;
    lastArrivalCycle = now + missCycles;
    lines.insert(line, lastArrivalCycle);
    return lastArrivalCycle;
  }

  /** Makes an access of a functional warm-up, whose line is there from cycle 0. */
  void warm(ThreadContext thread, long address) {
    long line = thread.physical.applyAsLong(address) >>> lineBits;
    if (lines.find(line) == LruTable.ABSENT) {
      lines.insert(line, 0);
    }
  }

  /** Drops the lines whose addresses pass a test. */
  void evict(LongPredicate test) {
    lines.removeIf(line -> test.test(line << lineBits));
  }

  boolean hasMissInFlight(long now) {
    return lastArrivalCycle > now;
  }
}
