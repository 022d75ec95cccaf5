package dev.corelocal.uniproc.pipeline;

import dev.corelocal.uniproc.branch.BranchUnit;
import dev.corelocal.uniproc.cache.L1Cache;
import dev.corelocal.uniproc.cache.L2Link;
import dev.corelocal.uniproc.cache.MissFile;
import dev.corelocal.uniproc.cache.Tlb;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.isa.Kind;
import dev.corelocal.uniproc.linux.GuestProcess;
import dev.corelocal.uniproc.stats.Counters;

/** The structures that the stages share. */
final class Datapath {
  final GuestProcess process;
  final BranchUnit branches;
  final ReorderBuffer rob;
  final Renamer renamer;
  final IssueWindow window;
  final LoadStoreQueue lsq;
  final FunctionalUnits units;
  final Tlb instructionTlb;
  final Tlb dataTlb;
  final MissFile misses;
  final L1Cache l1i;
  final L1Cache l1d;

  // The signals that a load can wait for. They are numbered after the slots.
  final int storeCommitted;
  final int mshrFreed;

  /** The signal that the first MSHR's line has arrived. The other MSHRs' signals follow it. */
  final int lineArrived;

  Datapath(Machine machine, GuestProcess process, L2Link link) {
    this.process = process;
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
    renamer =
        new Renamer(
            machine.get(Parameter.CORE_INT_REGISTERS), machine.get(Parameter.CORE_FP_REGISTERS));
    storeCommitted = rob.slots();
    mshrFreed = storeCommitted + 1;
    lineArrived = mshrFreed + 1;
    window =
        new IssueWindow(
            machine.get(Parameter.CORE_ISSUE_WINDOW),
            rob,
            lineArrived + machine.get(Parameter.L1D_MSHRS),
            Math.max(units.longestLatencyCycles(), walkCycles));
  }

  static boolean accessesMemory(int kind) {
    return kind >= Kind.LOAD && kind <= Kind.ATOMIC;
  }

  void report(Counters counters) {
    instructionTlb.report(counters);
    dataTlb.report(counters);
    l1i.report(counters);
    l1d.report(counters);
    misses.report(counters);
  }
}
