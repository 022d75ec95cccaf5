package dev.corelocal.memory.spi.hierarchy;

import static java.util.Objects.requireNonNull;

import dev.corelocal.memory.internal.cache.CacheSpec;
import dev.corelocal.memory.internal.cache.Memory;
import dev.corelocal.memory.internal.cache.Read;
import dev.corelocal.memory.internal.dram.Dram;
import dev.corelocal.memory.internal.dram.RowOutcome;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.cache.PerThreadCounts.Count;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.PrefetchUnit;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** One core's share of the counters of the L3 and of memory, in cycles of the shared clock. */
final class SharedLevelCounts {
  private final MshrFile mshrFile;
  private final int lineBytes;

  /** The counters that the machine has, by name. */
  private final Map<String, Count> reported = new LinkedHashMap<>();

  /** What a read with each outcome takes on an idle chip. */
  private final Map<RowOutcome, Integer> idleCycles = new EnumMap<>(RowOutcome.class);

  private final Count accesses;
  private final Count misses;
  private final Count writeBacks;
  private final Count latencyCycles;
  private final Count prefetchAccesses;
  private final Count prefetchMisses;
  private final Count prefetches;
  private final Count usefulPrefetches;
  private final Count latePrefetches;
  private final Count backInvalidations;
  private final Count memoryReads;
  private final Count memoryWrites;
  private final Count memoryBytes;
  private final Count rowHits;
  private final Count rowMisses;
  private final Count rowConflicts;
  private final Count queueCycles;

  SharedLevelCounts(Machine machine, long hertz, MshrFile mshrFile) {
    this.mshrFile = mshrFile;
    lineBytes = machine.get(Parameter.L2_LINE);
    boolean hasL3 = machine.get(Parameter.L3_SIZE) > 0;
    accesses = add("l3.accesses", hasL3);
    misses = add("l3.misses", hasL3);
    writeBacks = add("l3.writebacks", hasL3);
    latencyCycles = add("l3.latencyCycles", hasL3);
    boolean l2Prefetches = hasL3 && PrefetchUnit.isOn(machine, Level.L2);
    prefetchAccesses = add("l3.prefetchAccesses", l2Prefetches);
    prefetchMisses = add("l3.prefetchMisses", l2Prefetches);
    boolean l3Prefetches = hasL3 && PrefetchUnit.isOn(machine, Level.L3);
    prefetches = add("l3.prefetches", l3Prefetches);
    usefulPrefetches = add("l3.usefulPrefetches", l3Prefetches);
    latePrefetches = add("l3.latePrefetches", l3Prefetches);
    backInvalidations = add("l3.backInvalidations", SharedLevels.areInclusiveIn(machine));
    memoryReads = add("memory.reads", /* isReported= */ true);
    memoryWrites = add("memory.writes", /* isReported= */ true);
    memoryBytes = add("memory.bytes", /* isReported= */ true);
    boolean isDram = Memory.isDram(machine);
    rowHits = add("memory.rowHits", isDram);
    rowMisses = add("memory.rowMisses", isDram);
    rowConflicts = add("memory.rowConflicts", isDram);
    queueCycles = add("memory.queueCycles", isDram);
    if (isDram) {
      int cacheCycles = CacheSpec.ofSharedLevel(machine).latencyCycles();
      for (RowOutcome row : RowOutcome.values()) {
        idleCycles.put(row, cacheCycles + Dram.idleLatencyCycles(machine, hertz, row));
      }
    }
  }

  private Count add(String name, boolean isReported) {
    Count count = mshrFile.newCount();
    if (isReported) {
      reported.put(name, count);
    }
    return count;
  }

  /** Counts a read that has its answer, and the writes to memory of which that has told. */
  void countRead(Read read, long cycles, int writes) {
    mshrFile.chargeTo(read.thread);
    int missed = read.missed ? 1 : 0;
    if (read.kind == Access.Kind.PREFETCH) {
      prefetchAccesses.add(1);
      prefetchMisses.add(missed);
    } else {
      accesses.add(1);
      misses.add(missed);
      latencyCycles.add(cycles);
    }
    prefetches.add(read.prefetches);
    usefulPrefetches.add(read.usedPrefetch ? 1 : 0);
    latePrefetches.add(read.prefetchWasLate ? 1 : 0);
    long lines = (long) missed + read.prefetches;
    memoryReads.add(lines);
    memoryWrites.add(writes);
    memoryBytes.add((lines + writes) * lineBytes);
    if (read.row != null) {
      countOf(read.row).add(1);
      queueCycles.add(Math.max(cycles - requireNonNull(idleCycles.get(read.row)), 0));
    }
  }

  private Count countOf(RowOutcome row) {
    return switch (row) {
      case HIT -> rowHits;
      case MISS -> rowMisses;
      case CONFLICT -> rowConflicts;
    };
  }

  void countVictim() {
    writeBacks.add(1);
  }

  void countBackInvalidation() {
    backInvalidations.add(1);
  }

  void report(Counters counters) {
    reported.forEach((name, count) -> counters.add(name, count.get()));
  }
}
