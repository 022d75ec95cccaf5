package dev.corelocal.uniproc.internal.light;

import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.function.LongUnaryOperator;

/** One thread of a {@link FixedCpiCore}. Those that wait are ordered by when they can go on. */
final class ThreadContext implements Comparable<ThreadContext> {
  final Guest guest;
  final LongUnaryOperator physical;
  private final int place;

  long committed;
  long mark = Long.MAX_VALUE;
  long misses;
  private long parts;
  private long loads;
  private long stores;
  private long accesses;
  private long branches;
  private long floating;

  // Its latest wait, which is charged when it runs again.
  private long suspendedCycle;
  private long readyCycle;
  private boolean idle;

  private long memoryCycles;
  private long idleCycles;

  ThreadContext(HardwareThread thread, int place) {
    this.guest = thread.guest();
    this.physical = thread.physical();
    this.place = place;
  }

  /** Counts an operation, and returns how many instructions it completes: 0 or 1. */
  long commit(long instruction, int kind) {
    long part = instruction & TraceInstruction.PART;
    parts += part;
    committed += 1 - part;
    loads += KindSets.count(KindSets.LOADS, kind);
    stores += KindSets.count(KindSets.STORES, kind);
    accesses += KindSets.count(KindSets.MEMORY, kind);
    branches += KindSets.count(KindSets.BRANCHES, kind);
    floating += KindSets.count(KindSets.FLOATING, kind);
    return 1 - part;
  }

  boolean awaitsLineAt(long now) {
    return !idle && readyCycle > now;
  }

  long readyCycle() {
    return readyCycle;
  }

  /** Leaves the core until a line arrives, which is now if it only makes way for the others. */
  void awaitLine(long now, long arrivalCycle) {
    suspendedCycle = now;
    readyCycle = arrivalCycle;
  }

  /** Leaves the core with nothing to do, until the cycle in which to ask again. */
  void rest(long now, long resumeCycle) {
    suspendedCycle = now;
    readyCycle = resumeCycle;
    idle = true;
  }

  void resume(long now) {
    charge(now);
    idle = false;
  }

  /** Charges cycles that the whole core sleeps through. */
  void sleep(long now, long wakeCycle) {
    charge(now);
    idleCycles += wakeCycle - now;
    suspendedCycle = wakeCycle;
  }

  private void charge(long now) {
    memoryCycles = memoryCyclesAt(now);
    idleCycles = idleCyclesAt(now);
    suspendedCycle = now;
  }

  private long memoryCyclesAt(long now) {
    return memoryCycles + (idle ? 0 : Math.max(0, Math.min(now, readyCycle) - suspendedCycle));
  }

  private long idleCyclesAt(long now) {
    return idleCycles + (idle ? now - suspendedCycle : 0);
  }

  Counters counters(long now, int cyclesPerInstruction, boolean hasCache) {
    Counters counters = new Counters();
    counters.add("instructions", committed);
    counters.add("cycles", now);
    counters.add("loads", loads);
    counters.add("stores", stores);
    counters.add("branches", branches);
    if (hasCache) {
      counters.add("l1d.accesses", accesses);
      counters.add("l1d.misses", misses);
    }
    long base = committed * cyclesPerInstruction;
    counters.add("cpiStack.base", base);
    counters.add("cpiStack.memory", memoryCyclesAt(now));
    counters.add("cpiStack.otherThreads", now - base - memoryCyclesAt(now) - idleCyclesAt(now));
    counters.add("cpiStack.idle", idleCyclesAt(now));
    for (Unit unit : Unit.values()) {
      unit.report(counters, accessesOf(unit), Math.min(accessesOf(unit), committed));
    }
    return counters;
  }

  private long accessesOf(Unit unit) {
    long operations = committed + parts;
    return switch (unit) {
      case ICACHE -> committed;
      case REGFILE -> operations;
      case IALU -> operations - floating - accesses;
      case FALU -> floating;
      case DCACHE -> accesses;
      case RESULTBUS -> operations - (accesses - loads);
      case RENAME, BPRED, LSQ, WINDOW -> 0;
    };
  }

  @Override
  public int compareTo(ThreadContext other) {
    int order = Long.compare(readyCycle, other.readyCycle);
    return order != 0 ? order : Integer.compare(place, other.place);
  }
}
