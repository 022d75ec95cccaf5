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
@SuppressWarnings("NullAway.Init") // Set by reset, which runs before any stage.
final class Datapath {
  static GuestProcess process;
  static BranchUnit branches;
  static ReorderBuffer rob;
  static Renamer renamer;
  static IssueWindow window;
  static LoadStoreQueue lsq;
  static FunctionalUnits units;
  static Tlb instructionTlb;
  static Tlb dataTlb;
  static MissFile misses;
  static L1Cache l1i;
  static L1Cache l1d;

  // The signals that a load can wait for. They are numbered after the slots.
  static int storeCommitted;
  static int mshrFreed;

  /** The signal that the first MSHR's line has arrived. The other MSHRs' signals follow it. */
  static int lineArrived;

  private Datapath() {}

  static void reset(Machine machine, GuestProcess guest, L2Link link) {
    process = guest;
    branches = new BranchUnit(machine);
    units = new FunctionalUnits(machine);
    resetWindow(machine);
    resetMemory(machine, link);
  }

  private static void resetWindow(Machine machine) {
    int robEntries = machine.get(Parameter.CORE_ROB);
    int inFrontEndStages =
        machine.get(Parameter.CORE_FETCH_WIDTH) * (machine.get(Parameter.CORE_FRONTEND_DEPTH) - 1);
    rob = new ReorderBuffer(robEntries, inFrontEndStages + machine.get(Parameter.CORE_FETCH_QUEUE));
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
            Math.max(units.longestLatencyCycles(), machine.get(Parameter.TLB_MISS_PENALTY)));
  }

  private static void resetMemory(Machine machine, L2Link link) {
    int ways = machine.get(Parameter.TLB_ASSOC);
    int walkCycles = machine.get(Parameter.TLB_MISS_PENALTY);
    instructionTlb =
        new Tlb("itlb", machine.get(Parameter.TLB_INSTRUCTION_ENTRIES), ways, walkCycles);
    dataTlb = new Tlb("dtlb", machine.get(Parameter.TLB_DATA_ENTRIES), ways, walkCycles);
    misses = new MissFile(machine, link);
    l1i = L1Cache.forInstructions(machine, misses);
    l1d = L1Cache.forData(machine, misses);
  }

  static boolean accessesMemory(int kind) {
    return kind >= Kind.LOAD && kind <= Kind.ATOMIC;
  }

  static void report(Counters counters) {
    instructionTlb.report(counters);
    dataTlb.report(counters);
    l1i.report(counters);
    l1d.report(counters);
    misses.report(counters);
  }
}
