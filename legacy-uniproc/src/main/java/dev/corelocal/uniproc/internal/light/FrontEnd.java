package dev.corelocal.uniproc.internal.light;

import dev.corelocal.uniproc.internal.branch.BranchUnit;
import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.internal.tlb.Tlb;
import dev.corelocal.uniproc.internal.warming.ThreadWarmer;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;

/**
 * Gives the in-order core one instruction at a time. Its stages are not modelled one by one: they
 * show as the delay after a redirect.
 */
final class FrontEnd {
  /** No instruction is zero. */
  private static final long NONE = 0;

  private static final long NO_LINE = -1;

  final L1Cache cache;
  final Tlb tlb;
  private final BranchUnit branches;
  private final Guest guest;
  private final LongUnaryOperator physical;
  private final StallReason stallReason;
  private final InOrderCounters counts;
  private final int refillCycles;
  private final int lateTargetCycles;

  // The instruction that is next to issue.
  long instruction = NONE;
  long pc;
  long accessAddress;
  private long nextPc;

  /** The virtual line that is being read, until the flow leaves it. */
  private long line = NO_LINE;

  private boolean awaitingLine;
  private long mispredictions;

  FrontEnd(
      Machine machine,
      HardwareThread thread,
      MshrFile misses,
      StallReason stallReason,
      InOrderCounters counts) {
    this.guest = thread.guest();
    this.physical = thread.physical();
    this.stallReason = stallReason;
    this.counts = counts;
    cache = L1Cache.forInstructions(machine, misses);
    tlb = Tlb.forInstructions(machine);
    branches = new BranchUnit(machine);
    refillCycles =
        machine.get(Parameter.BRANCH_PENALTY) + machine.get(Parameter.CORE_FRONTEND_DEPTH);
    lateTargetCycles = machine.get(Parameter.BRANCH_BTB_MISS_PENALTY);
  }

  /** Returns what trains its tables, and these two, in a functional warm-up. */
  ThreadWarmer warmer(Tlb dataTlb, L1Cache dataCache, WarmableLevel below) {
    return new ThreadWarmer(branches, tlb, cache, dataTlb, dataCache, physical, below);
  }

  /** Empties its cache and its TLB of the addresses that pass a test. */
  void evict(LongPredicate test, long now) {
    tlb.evict(test);
    cache.evict(test, now);
    line = NO_LINE;
  }

  boolean hasInstruction() {
    return instruction != NONE;
  }

  /** Executes the next instruction and keeps it, or holds the core. Returns whether it has one. */
  boolean fetch(long now) {
    InstructionStream stream = guest.stream();
    if (stream.isStalled()) {
      return stall(stream, now);
    }
    pc = stream.pc();
    if (cache.lineOf(pc) != line && !readLine(now)) {
      return false;
    }
    long next = stream.step();
    int kind = Instruction.kind(next);
    if (kind == Kind.STALL) {
      return stall(stream, now);
    }
    instruction = next;
    if (KindSets.has(KindSets.MEMORY, kind)) {
      accessAddress = physical.applyAsLong(stream.accessAddress());
    } else if (KindSets.has(KindSets.BRANCHES, kind)) {
      nextPc = stream.pc();
    }
    return true;
  }

  private boolean stall(InstructionStream stream, long now) {
    line = NO_LINE;
    awaitingLine = false;
    stallReason.until(Math.max(stream.resumeCycle(), now + 1), CpiComponent.IDLE, now);
    return false;
  }

  private boolean readLine(long now) {
    long address = physical.applyAsLong(pc);
    if (stallReason.until(tlb.translate(address, now), CpiComponent.FRONTEND, now)) {
      return false;
    }
    if (!awaitingLine) {
      cache.countAccess();
      counts.use(Unit.ICACHE, now);
    }
    awaitingLine = cache.read(address, pc, now) != L1Cache.HIT;
    if (awaitingLine) {
      stallReason.untilLine(CpiComponent.FRONTEND);
      return false;
    }
    line = cache.lineOf(pc);
    return true;
  }

  /** Lets go of an instruction that has issued, and holds the core if it changes the flow. */
  void advance(int kind, long doneCycle, long now) {
    if (KindSets.has(KindSets.BRANCHES, kind)) {
      followBranch(doneCycle, now);
    } else if (kind >= Kind.SERIALIZING) {
      redirect(doneCycle + refillCycles, CpiComponent.FRONTEND, now);
    }
    instruction = NONE;
  }

  private void followBranch(long doneCycle, long now) {
    counts.use(Unit.BPRED, now);
    boolean isTraced = TraceInstruction.is(instruction);
    boolean foreseen =
        isTraced
            ? branches.foresees(instruction, pc, nextPc)
            : branches.predict(instruction, pc, nextPc) == nextPc;
    boolean taken =
        isTraced
            ? TraceInstruction.has(instruction, TraceInstruction.TAKEN)
            : nextPc != pc + Instruction.lengthBytes(instruction);
    if (!foreseen) {
      mispredictions++;
      redirect(doneCycle + refillCycles, CpiComponent.BRANCH, now);
    } else if (taken) {
      redirect(
          now + 1 + (branches.targetCameLate() ? lateTargetCycles : 0), CpiComponent.FRONTEND, now);
    }
  }

  private void redirect(long resumeCycle, CpiComponent cause, long now) {
    line = NO_LINE;
    stallReason.until(resumeCycle, cause, now);
  }

  void report(Counters counters) {
    counters.add("mispredictions", mispredictions);
    branches.report(counters);
    tlb.report(counters);
    cache.report(counters);
  }
}
