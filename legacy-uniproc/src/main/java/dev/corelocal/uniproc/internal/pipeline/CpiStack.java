package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;
import static dev.corelocal.uniproc.internal.pipeline.Operation.NO_SEQUENCE;

import dev.corelocal.uniproc.spi.cache.LineSource;
import dev.corelocal.uniproc.spi.stats.Counters;

/**
 * Charges each cycle to one cause: to the base if it commits anything, and otherwise to whatever
 * holds up the oldest instruction. A cause changes only with an event, so skipped cycles share that
 * of the cycle before them.
 */
final class CpiStack {
  private long base;
  private long frontend;
  private long branch;
  private long execution;
  private long tlb;
  private long l2;
  private long l3;
  private long memory;
  private long idle;

  private long committed;
  private long sleptUntilCycle;
  private long firstAfterRecovery = NO_SEQUENCE;

  /** Notes the first instruction of the right path, after a misprediction. */
  void noteRecovery(long sequence) {
    firstAfterRecovery = sequence;
  }

  /** Notes that the cycles to be charged next had no thread, though there may be one by now. */
  void noteSleepUntil(long cycle) {
    sleptUntilCycle = cycle;
  }

  /** Charges a cycle in which other threads took every commit slot. */
  void chargeLostCommit() {
    execution++;
  }

  /** Charges the cycle whose stages have just run, and those that are skipped after it. */
  void charge(Datapath core, long now, long cycles) {
    ReorderBuffer rob = core.rob;
    if (rob.head != committed) {
      committed = rob.head;
      base += cycles;
    } else {
      chargeStall(core, now, cycles);
    }
  }

  private void chargeStall(Datapath core, long now, long cycles) {
    ReorderBuffer rob = core.rob;
    if (!rob.isEmpty()) {
      chargeOldest(core, rob.at(rob.head), now, cycles);
    } else if (now < sleptUntilCycle || core.guest.stream().isStalled()) {
      idle += cycles;
    } else if (rob.head == firstAfterRecovery && !core.awaitingLine) {
      branch += cycles;
    } else {
      frontend += cycles;
    }
  }

  private void chargeOldest(Datapath core, Operation oldest, long now, long cycles) {
    if (oldest.doneTime <= now && oldest.writesMemory() && !oldest.translated) {
      tlb += cycles;
    } else if (oldest.doneTime <= now) {
      // Otherwise only a store that finds no free MSHR is done and cannot commit.
      chargeMiss(core.misses.furthestSource(), cycles);
    } else if (oldest.doneTime < NEVER || !oldest.hasAskedTlb()) {
      execution += cycles;
    } else if (oldest.waitingPlace < core.lineArrived(0)) {
      tlb += cycles;
    } else if (oldest.waitingPlace < core.storeCommitted) {
      int mshr = core.window.queue.signalOf(oldest.waitingPlace);
      chargeMiss(core.misses.sourceOf(mshr), cycles);
    } else {
      chargeMiss(core.misses.furthestSource(), cycles);
    }
  }

  private void chargeMiss(LineSource source, long cycles) {
    if (source == LineSource.MEMORY) {
      memory += cycles;
    } else if (source == LineSource.L3) {
      l3 += cycles;
    } else {
      l2 += cycles;
    }
  }

  void report(Counters counters) {
    report(counters, false);
  }

  void report(Counters counters, boolean hasL3) {
    counters.add("cpiStack.base", base);
    counters.add("cpiStack.frontend", frontend);
    counters.add("cpiStack.branch", branch);
    counters.add("cpiStack.execution", execution);
    counters.add("cpiStack.tlb", tlb);
    counters.add("cpiStack.l2", l2);
    if (hasL3) {
      counters.add("cpiStack.l3", l3);
    }
    counters.add("cpiStack.memory", memory);
    counters.add("cpiStack.idle", idle);
  }
}
