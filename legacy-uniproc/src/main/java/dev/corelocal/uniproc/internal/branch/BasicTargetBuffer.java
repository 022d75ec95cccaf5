package dev.corelocal.uniproc.internal.branch;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.spi.cache.LruTable;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;

/**
 * A target buffer that gets no help from the decoder, as in ChampSim. An entry stands for four
 * aligned bytes, and has the kind and the target of the branch that was last taken from them. So a
 * taken branch with no entry is mispredicted, and two short branches may mislead each other.
 *
 * <p>Indirect jumps take their targets from a table without tags, which is indexed by the address
 * and the directions of the latest conditional branches.
 */
final class BasicTargetBuffer {
  /** Stands for the target of a branch that is not taken. */
  private static final long FALL_THROUGH = -1;

  private static final int WORD_BITS = 2;
  private static final int INDIRECT_ENTRIES = 4096;

  // An entry is a target, above one of these kinds.
  private static final int KIND_BITS = 2;
  private static final int CONDITIONAL = 0;
  private static final int DIRECT = 1;
  private static final int INDIRECT = 2;
  private static final int RETURN = 3;

  private final LruTable entries;
  private final long[] indirectTargets;
  private final ReturnStack returns;

  BasicTargetBuffer(Machine machine, ReturnStack returns) {
    entries =
        new LruTable(
            machine.get(Parameter.BRANCH_BTB_ENTRIES), machine.get(Parameter.BRANCH_BTB_ASSOC));
    indirectTargets = new long[INDIRECT_ENTRIES];
    this.returns = returns;
  }

  /** Creates another thread's view of the same tables. */
  BasicTargetBuffer(BasicTargetBuffer shared, ReturnStack returns) {
    entries = shared.entries;
    indirectTargets = shared.indirectTargets;
    this.returns = returns;
  }

  /**
   * Returns the next PC that it predicts for a program's branch, and then learns the real one.
   *
   * @param saysTaken the predicted direction, if the branch is conditional
   */
  long predict(
      long instruction, long pc, long nextPc, boolean saysTaken, long history, boolean learns) {
    long fallThrough = pc + Instruction.lengthBytes(instruction);
    int kind = kindOf(instruction, Instruction.isReturn(instruction));
    long predicted = lookUp(pc, saysTaken, history, returnAddress(kind));
    if (learns && (kind != CONDITIONAL || nextPc != fallThrough)) {
      learn(pc, kind, nextPc, history);
    }
    if (kind != CONDITIONAL && Instruction.isCall(instruction)) {
      returns.push(fallThrough);
    }
    return predicted == FALL_THROUGH ? fallThrough : predicted;
  }

  /** Returns whether it predicts a trace's branch rightly, and then learns the outcome. */
  boolean foresees(long traced, long pc, long nextPc, boolean saysTaken, long history) {
    int kind = kindOf(traced, TraceInstruction.has(traced, TraceInstruction.RETURN));
    // The stack has the call's own address, since a trace leaves out its length.
    long call = returnAddress(kind);
    boolean followsCall = nextPc > call && nextPc - call <= TraceInstruction.LONGEST_BYTES;
    long predicted = lookUp(pc, saysTaken, history, followsCall ? nextPc : call);
    boolean taken = TraceInstruction.has(traced, TraceInstruction.TAKEN);
    if (taken) {
      learn(pc, kind, nextPc, history);
    }
    if (TraceInstruction.has(traced, TraceInstruction.CALL)) {
      returns.push(pc);
    }
    return predicted == (taken ? nextPc : FALL_THROUGH);
  }

  private static int kindOf(long instruction, boolean isReturn) {
    return switch (Instruction.kind(instruction)) {
      case Kind.BRANCH -> CONDITIONAL;
      case Kind.JUMP -> DIRECT;
      default -> isReturn ? RETURN : INDIRECT;
    };
  }

  /** Returns the top of the stack, which only a real return removes. */
  private long returnAddress(int kind) {
    long top = returns.pop();
    if (kind != RETURN) {
      returns.push(top);
    }
    return top;
  }

  private long lookUp(long pc, boolean saysTaken, long history, long returnAddress) {
    int place = entries.find(pc >>> WORD_BITS);
    if (place == LruTable.ABSENT) {
      return FALL_THROUGH;
    }
    long entry = entries.value(place);
    return switch ((int) entry & ((1 << KIND_BITS) - 1)) {
      case RETURN -> returnAddress;
      case INDIRECT -> indirectTargets[indirectIndex(pc, history)];
      case DIRECT -> entry >> KIND_BITS;
      default -> saysTaken ? entry >> KIND_BITS : FALL_THROUGH;
    };
  }

  private void learn(long pc, int kind, long target, long history) {
    if (kind == INDIRECT) {
      indirectTargets[indirectIndex(pc, history)] = target;
    }
    long entry = target << KIND_BITS | kind;
    int place = entries.find(pc >>> WORD_BITS);
    if (place == LruTable.ABSENT) {
      entries.insert(pc >>> WORD_BITS, entry);
    } else {
      entries.setValue(place, entry);
    }
  }

  private static int indirectIndex(long pc, long history) {
    return (int) (pc >>> WORD_BITS ^ history) & (INDIRECT_ENTRIES - 1);
  }
}
