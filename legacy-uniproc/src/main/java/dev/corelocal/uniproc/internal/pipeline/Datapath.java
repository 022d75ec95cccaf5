package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.uniproc.internal.branch.BranchUnit;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.loadstore.ReadPorts;
import dev.corelocal.uniproc.internal.loadstore.StoreSetIds;
import dev.corelocal.uniproc.internal.loadstore.UntranslatedStores;
import dev.corelocal.uniproc.internal.tlb.Tlb;
import dev.corelocal.uniproc.internal.warming.ThreadWarmer;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One hardware thread's state, which the stages work on. It refers directly to the {@link
 * SharedStructures} that they use in every cycle.
 */
final class Datapath {
  final SharedStructures shared;
  final Guest guest;
  final LongUnaryOperator physical;
  final int dispatchWidth;
  final int commitWidth;
  final boolean renamesMemory;
  private final boolean renamesAllTraceRegisters;
  final BranchUnit branches;
  final ReorderBuffer rob;
  final Fetch.Group fetchGroup;
  final FreeEntries resources;
  final Renamer renamer = new Renamer();
  final IssueWindow window;
  final LoadStoreQueue lsq;
  final UnaddressedStores unaddressedStores;
  final @Nullable StoreSets storeSets;

  /** There is one if the store queue is in order. */
  final @Nullable UntranslatedStores untranslatedStores;

  final @Nullable ReadPorts readPorts;
  final FunctionalUnits units;
  final UnitBacklog backlog;
  final Tlb instructionTlb;
  final Tlb dataTlb;
  final MshrFile misses;
  final L1Cache l1i;
  final L1Cache l1d;
  final Activity activity = new Activity();
  final CpiStack cpiStack = new CpiStack();

  // The ready queue's sets of the loads that wait for a store to commit, and for a free MSHR.
  final int storeCommitted;
  final int mshrFreed;

  /** The first cycle in which to fetch again, or never while waiting for another stage. */
  long fetchCycle;

  boolean awaitingLine;

  /** The line that was fetched from last, until the instruction cache gets a new one. */
  long currentLine = Fetch.NO_LINE;

  /** No cycle commits past this count, so that a measurement can end on the instruction. */
  long commitMark = Operation.NEVER;

  /** Set by a trap or a stall, after which the guest may have ended or given its owner orders. */
  boolean hasMetKernel;

  final long[] committedByKind = new long[Kind.COUNT];
  long lineReads;
  long dataAccesses;
  long forwardedLoads;
  long mispredictions;
  long wrongPathInstructions;

  Datapath(Machine machine, SharedStructures shared, Guest guest, LongUnaryOperator physical) {
    this.shared = shared;
    this.guest = guest;
    this.physical = physical;
    dispatchWidth = machine.get(Parameter.CORE_DISPATCH_WIDTH);
    commitWidth = machine.get(Parameter.CORE_COMMIT_WIDTH);
    renamesMemory = machine.isTrue(Parameter.CORE_MEMORY_RENAMING);
    branches = new BranchUnit(machine, shared.branches);
    instructionTlb = new Tlb(shared.instructionTlb);
    dataTlb = new Tlb(shared.dataTlb);
    units = shared.units;
    misses = shared.misses;
    l1i = shared.l1i;
    l1d = shared.l1d;
    readPorts = shared.readPorts;

    int inFrontEndStages =
        machine.get(Parameter.CORE_FETCH_WIDTH) * (machine.get(Parameter.CORE_FRONTEND_DEPTH) - 1);
    rob =
        new ReorderBuffer(
            machine.get(Parameter.CORE_ROB),
            inFrontEndStages + machine.get(Parameter.CORE_FETCH_QUEUE));
    fetchGroup = new Fetch.Group(this, rob, l1i.lineBytes());
    lsq = new LoadStoreQueue(machine.get(Parameter.CORE_LSQ), rob);
    unaddressedStores = new UnaddressedStores(machine, rob);
    storeSets =
        machine.text(Parameter.CORE_DISAMBIGUATION).equals("store_sets")
            ? new StoreSets(storeSetIds(machine, shared), rob)
            : null;
    backlog = new UnitBacklog(rob.slots());
    resources = shared.resources;
    renamesAllTraceRegisters = machine.text(Parameter.CORE_TRACE_REGISTERS).equals("all");
    noteNewGuest();
    int mshrs = machine.get(Parameter.L1D_MSHRS);
    boolean storesInOrder = machine.text(Parameter.CORE_STORE_QUEUE).equals("in_order");
    untranslatedStores = storesInOrder ? new UntranslatedStores(mshrs) : null;
    int portCycles = readPorts == null ? 0 : readPorts.longestWaitCycles();
    int longestDelayCycles =
        Math.max(units.longestLatencyCycles() + portCycles, dataTlb.longestCycles());
    ReadyQueue queue = new ReadyQueue(rob.slots(), longestDelayCycles, mshrs + 2);
    storeCommitted = queue.setFor(mshrs);
    mshrFreed = queue.setFor(mshrs + 1);
    window = new IssueWindow(rob, queue);
  }

  private static StoreSetIds storeSetIds(Machine machine, SharedStructures shared) {
    StoreSets ofFirstThread = shared.threads.length == 0 ? null : shared.threads[0].storeSets;
    return ofFirstThread == null
        ? new StoreSetIds(machine.get(Parameter.CORE_STORE_SET_ENTRIES))
        : ofFirstThread.ids;
  }

  /** Tells a guest that is a trace how this core renames its registers. */
  void noteNewGuest() {
    if (renamesAllTraceRegisters) {
      guest.stream().renameAllRegisters(resources::noteTraceRegisters);
    }
  }

  /** Empties the L1s and TLBs of the addresses that pass a test. */
  void evict(LongPredicate test, long now) {
    instructionTlb.evict(test);
    dataTlb.evict(test);
    l1i.evict(test, now);
    l1d.evict(test, now);
    currentLine = Fetch.NO_LINE;
  }

  /** Returns the ready queue's set of the loads that wait for an MSHR's line. */
  int lineArrived(int mshr) {
    return window.queue.setFor(mshr);
  }

  /** Returns what trains the thread's tables in a functional warm-up. */
  ThreadWarmer warmer(WarmableLevel below) {
    return new ThreadWarmer(branches, instructionTlb, l1i, dataTlb, l1d, physical, below);
  }

  /** Reads every counter of a thread that has run for so many cycles. */
  Counters counters(long cycles) {
    Counters counters = new Counters();
    counters.add("instructions", rob.committedInstructions());
    counters.add("cycles", cycles);
    Commit.report(this, counters);
    counters.add("forwardedLoads", forwardedLoads);
    counters.add("mispredictions", mispredictions);
    counters.add("wrongPathInstructions", wrongPathInstructions);
    Counters ofPredictor = new Counters();
    branches.report(ofPredictor);
    counters.addShared(ofPredictor, shared.threads[0] == this);
    if (storeSets != null) {
      storeSets.report(counters);
    }
    instructionTlb.report(counters);
    dataTlb.report(counters);
    counters.add("l1i.accesses", lineReads);
    l1i.report(counters);
    counters.add("l1d.accesses", dataAccesses);
    l1d.report(counters);
    misses.report(counters);
    cpiStack.report(counters, misses.hasL3());
    activity.report(counters);
    return counters;
  }
}
