package dev.corelocal.uniproc.internal.warming;

import dev.corelocal.uniproc.internal.branch.BranchUnit;
import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.internal.tlb.Tlb;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import dev.corelocal.uniproc.spi.memory.Page;
import java.util.function.LongUnaryOperator;

/**
 * Shows one hardware thread's instructions to the tables that a timed core would, in program order
 * and with no wrong path.
 */
public final class ThreadWarmer implements InstructionSink, Hart.Observer {
  private static final long NONE = -1;

  private final BranchUnit branches;
  private final Tlb instructionTlb;
  private final L1Cache l1i;
  private final Tlb dataTlb;
  private final L1Cache l1d;
  private final LongUnaryOperator physical;
  private final WarmableLevel below;
  private final long lineMask;

  // Where the latest fetch was. Using those again would leave the tables as they are.
  private long fetchedLine = NONE;
  private long fetchedPage = NONE;

  /**
   * Creates a warmer for a thread's tables.
   *
   * @param physical gives the address by which the TLBs and the L1s know a program's
   * @param below takes what the L1s pass down
   */
  public ThreadWarmer(
      BranchUnit branches,
      Tlb instructionTlb,
      L1Cache l1i,
      Tlb dataTlb,
      L1Cache l1d,
      LongUnaryOperator physical,
      WarmableLevel below) {
    this.branches = branches;
    this.instructionTlb = instructionTlb;
    this.l1i = l1i;
    this.dataTlb = dataTlb;
    this.l1d = l1d;
    this.physical = physical;
    this.below = below;
    lineMask = -l1i.addressOf(1);
  }

  @Override
  public long take(InstructionStream stream, long budget) {
    // Another thread may have used the tables since.
    fetchedLine = NONE;
    fetchedPage = NONE;
    // A hart runs much faster than it steps.
    return stream instanceof Hart hart
        ? hart.runObserved(budget, this)
        : stepThrough(stream, budget);
  }

  private long stepThrough(InstructionStream stream, long budget) {
    long taken = 0;
    while (taken < budget) {
      long pc = stream.pc();
      long instruction = stream.step();
      if (Instruction.kind(instruction) == Kind.TRAP) {
        break;
      }
      executed(instruction, pc, stream.pc(), stream.accessAddress());
      taken += 1 - (instruction & TraceInstruction.PART);
    }
    return taken;
  }

  @Override
  public void executed(long instruction, long pc, long nextPc, long accessAddress) {
    if ((pc & lineMask) != fetchedLine) {
      fetch(pc);
    }
    int kind = Instruction.kind(instruction);
    if (kind < Kind.LOAD) {
      return;
    }
    if (kind <= Kind.ATOMIC) {
      access(accessAddress, pc, /* isStore= */ kind != Kind.LOAD);
    } else if (kind <= Kind.JUMP_INDIRECT) {
      follow(instruction, pc, nextPc);
    }
  }

  private void fetch(long pc) {
    long address = physical.applyAsLong(pc);
    if (Page.floor(pc) != fetchedPage) {
      fetchedPage = Page.floor(pc);
      instructionTlb.warm(address);
    }
    fetchedLine = pc & lineMask;
    l1i.warm(address, pc, /* isStore= */ false, below);
  }

  private void access(long virtualAddress, long pc, boolean isStore) {
    long address = physical.applyAsLong(virtualAddress);
    dataTlb.warm(address);
    l1d.warm(address, pc, isStore, below);
  }

  private void follow(long branch, long pc, long nextPc) {
    if (TraceInstruction.is(branch)) {
      branches.foresees(branch, pc, nextPc);
    } else {
      branches.predict(branch, pc, nextPc);
    }
  }
}
