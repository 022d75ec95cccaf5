package dev.corelocal.uniproc.internal.light;

import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.Arrays;

/** What the in-order core counts: its instructions, its CPI stack and its units' activity. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box each count.
final class InOrderCounters {
  private final long[] cyclesByCause = new long[CpiComponent.values().length];
  private final long[] accesses = new long[Unit.values().length];
  private final long[] activeCycles = new long[accesses.length];
  private final long[] lastActiveCycles = new long[accesses.length];

  private long committed;
  private long loads;
  private long stores;
  private long branches;

  InOrderCounters() {
    Arrays.fill(lastActiveCycles, -1);
  }

  long committed() {
    return committed;
  }

  void commit(long instruction, int kind, long now) {
    committed += 1 - (instruction & TraceInstruction.PART);
    loads += KindSets.count(KindSets.LOADS, kind);
    stores += KindSets.count(KindSets.STORES, kind);
    branches += KindSets.count(KindSets.BRANCHES, kind);
    use(Unit.REGFILE, now);
    if (KindSets.has(KindSets.MEMORY, kind)) {
      use(Unit.DCACHE, now);
    } else {
      use(KindSets.has(KindSets.FLOATING, kind) ? Unit.FALU : Unit.IALU, now);
    }
    if (kind != Kind.STORE) {
      use(Unit.RESULTBUS, now);
    }
  }

  void use(Unit unit, long now) {
    int index = unit.ordinal();
    accesses[index]++;
    activeCycles[index] += lastActiveCycles[index] == now ? 0 : 1;
    lastActiveCycles[index] = now;
  }

  void charge(CpiComponent cause, long cycles) {
    cyclesByCause[cause.ordinal()] += cycles;
  }

  void reportInstructions(Counters counters) {
    counters.add("loads", loads);
    counters.add("stores", stores);
    counters.add("branches", branches);
  }

  void reportCycles(Counters counters, boolean hasL3) {
    for (CpiComponent cause : CpiComponent.values()) {
      if (hasL3 || cause != CpiComponent.L3) {
        counters.add(cause.counter, cyclesByCause[cause.ordinal()]);
      }
    }
    for (Unit unit : Unit.values()) {
      unit.report(counters, accesses[unit.ordinal()], activeCycles[unit.ordinal()]);
    }
  }
}
