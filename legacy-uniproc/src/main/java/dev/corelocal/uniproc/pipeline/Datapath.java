package dev.corelocal.uniproc.pipeline;

import dev.corelocal.uniproc.branch.BranchUnit;
import dev.corelocal.uniproc.cache.L1Cache;
import dev.corelocal.uniproc.cache.L2Link;
import dev.corelocal.uniproc.cache.MissFile;
import dev.corelocal.uniproc.cache.Tlb;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.guest.Guest;
import dev.corelocal.uniproc.stats.Counters;

/** The structures that the stages share. */
final class Datapath {
  final Guest guest;
  final BranchUnit branches;
  final ReorderBuffer rob;
  final Resources resources;
  final Renamer renamer = new Renamer();
  final IssueWindow window;
  final LoadStoreQueue lsq;
  final UnaddressedStores unaddressedStores;
  final FunctionalUnits units;
  final UnitBacklog backlog;
  final Tlb instructionTlb;
  final Tlb dataTlb;
  final MissFile misses;
  final L1Cache l1i;
  final L1Cache l1d;
  final Activity activity = new Activity();
  final CpiStack cpiStack = new CpiStack();

  // The ready queue's sets of the loads that wait for a store to commit, and for a free MSHR.
  final int storeCommitted;
  final int mshrFreed;

  Datapath(Machine machine, Guest guest, L2Link link) {
    this.guest = guest;
    branches = new BranchUnit(machine);
    units = new FunctionalUnits(machine);

    int ways = machine.get(Parameter.TLB_ASSOC);
    int walkCycles = machine.get(Parameter.TLB_MISS_PENALTY);
    instructionTlb =
        new Tlb("itlb", machine.get(Parameter.TLB_INSTRUCTION_ENTRIES), ways, walkCycles);
    dataTlb = new Tlb("dtlb", machine.get(Parameter.TLB_DATA_ENTRIES), ways, walkCycles);
    misses = new MissFile(machine, link);
    l1i = L1Cache.forInstructions(machine, misses);
    l1d = L1Cache.forData(machine, misses);

    int inFrontEndStages =
        machine.get(Parameter.CORE_FETCH_WIDTH) * (machine.get(Parameter.CORE_FRONTEND_DEPTH) - 1);
    rob =
        new ReorderBuffer(
            machine.get(Parameter.CORE_ROB),
            inFrontEndStages + machine.get(Parameter.CORE_FETCH_QUEUE));
    lsq = new LoadStoreQueue(machine.get(Parameter.CORE_LSQ), rob);
    unaddressedStores = new UnaddressedStores(machine, rob);
    backlog = new UnitBacklog(rob.slots());
    resources = new Resources(machine);

    int mshrs = machine.get(Parameter.L1D_MSHRS);
    int longestDelayCycles = Math.max(units.longestLatencyCycles(), walkCycles);
    ReadyQueue queue = new ReadyQueue(rob.slots(), longestDelayCycles, mshrs + 2);
    storeCommitted = queue.setFor(mshrs);
    mshrFreed = queue.setFor(mshrs + 1);
    window = new IssueWindow(rob, queue);
  }

  /** Returns the ready queue's set of the loads that wait for an MSHR's line. */
  int lineArrived(int mshr) {
    return window.queue.setFor(mshr);
  }

  void report(Counters counters) {
    instructionTlb.report(counters);
    dataTlb.report(counters);
    l1i.report(counters);
    l1d.report(counters);
    misses.report(counters);
    cpiStack.report(counters);
    activity.report(counters);
  }
}
