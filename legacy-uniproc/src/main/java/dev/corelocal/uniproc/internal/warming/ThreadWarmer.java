package dev.corelocal.uniproc.internal.warming;

import dev.corelocal.uniproc.internal.branch.BranchUnit;
import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.internal.tlb.Tlb;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import java.util.function.LongUnaryOperator;

/**
 * Shows one hardware thread's instructions to the tables that a timed core would, in program order
 * and with no wrong path.
 *
 * @param physical gives the address by which the TLBs and the L1s know a program's
 * @param below takes what the L1s pass down
 */
public record ThreadWarmer(
    BranchUnit branches,
    Tlb instructionTlb,
    L1Cache l1i,
    Tlb dataTlb,
    L1Cache l1d,
    LongUnaryOperator physical,
    WarmableLevel below)
    implements InstructionSink {
  private static final long NO_LINE = -1;

  @Override
  public long take(InstructionStream stream, long budget) {
    // Using the latest line again changes nothing, until another thread has had its turn.
    long fetchedLine = NO_LINE;
    long pc = stream.pc();
    long taken = 0;
    while (taken < budget) {
      if (l1i.lineOf(pc) != fetchedLine) {
        fetchedLine = l1i.lineOf(pc);
        fetch(pc);
      }
      long instruction = stream.step();
      int kind = Instruction.kind(instruction);
      long nextPc = stream.pc();
      if (kind >= Kind.LOAD) {
        if (kind <= Kind.ATOMIC) {
          access(stream.accessAddress(), pc, /* isStore= */ kind != Kind.LOAD);
        } else if (kind <= Kind.JUMP_INDIRECT) {
          follow(instruction, pc, nextPc);
        } else if (kind == Kind.TRAP) {
          break;
        }
      }
      taken += 1 - (instruction & TraceInstruction.PART);
      pc = nextPc;
    }
    return taken;
  }

  private void fetch(long pc) {
    long address = physical.applyAsLong(pc);
    instructionTlb.warm(address);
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
