package dev.corelocal.uniproc.internal.isa;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.corelocal.uniproc.spi.isa.Operation;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;

/**
 * Looks in machine code for a system call whose number is a constant of more than 12 bits.
 *
 * <p>Compilers complete such a constant with an {@code addi} of its low bits. From each of those,
 * the search follows the value through moves, a spill, branches and direct calls, to an {@code
 * ecall} that has it in a7. The constant alone would prove nothing, since it may be a size or text.
 */
public final class SystemCallSearch {
  private static final int IMMEDIATE_SHIFT = 20;
  private static final int UPPER_SHIFT = 12;

  /** Bounds the work for each {@code addi}. The nearest states come first. */
  private static final int MOST_STATES = 4096;

  // Sets of registers, with a bit for each.
  private static final int ARGUMENTS = 0xff << Register.A0;
  private static final int CALLEE_SAVED = 0b11 << 8 | 0x3ff << 18;

  private static final int SWITCH_REACH_BYTES = 4096;
  private static final long UNKNOWN_OFFSET = -1;
  private static final long NO_SLOT = Long.MIN_VALUE;

  /** The registers and the place in memory that hold the value before an instruction. */
  private record State(long offset, int registers, long slot) {}

  private final ByteBuffer code;
  private final Queue<State> pending = new ArrayDeque<>();
  private final Set<State> seen = new HashSet<>();

  private SystemCallSearch(ByteBuffer code) {
    this.code = code;
  }

  /** Whether the code has a call with this number, be it ever executed or not. */
  public static boolean finds(byte[] bytes, int number) {
    ByteBuffer code = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    int lowBits = number << IMMEDIATE_SHIFT >> IMMEDIATE_SHIFT;
    for (int offset = 0; offset <= bytes.length - Integer.BYTES; offset += Short.BYTES) {
      // The immediate lies in the second halfword, whose last byte rules most offsets out.
      if (bytes[offset + 3] == (byte) (lowBits >> 4)) {
        long instruction = Decoder.decode(code.getInt(offset));
        if (isAddition(instruction)
            && Instruction.immediate(instruction) == lowBits
            && Instruction.source1(instruction) != 0
            && new SystemCallSearch(code).reachesCall(offset, instruction)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean reachesCall(int offset, long addition) {
    long next = offset + (long) Instruction.lengthBytes(addition);
    visit(next, bit(Instruction.destination(addition)), NO_SLOT);
    while (!pending.isEmpty()) {
      State state = pending.remove();
      long instruction = instructionAt(state.offset);
      if (isCallWithValue(state, instruction)) {
        return true;
      }
      follow(state, instruction);
    }
    return false;
  }

  private void follow(State state, long instruction) {
    long next = state.offset + Instruction.lengthBytes(instruction);
    long target = state.offset + Instruction.immediate(instruction);
    int destination = bit(Instruction.destination(instruction));
    int others = state.registers & ~destination;
    switch (Instruction.kind(instruction)) {
      case Kind.BRANCH -> {
        visit(next, others, state.slot);
        visit(target, others, state.slot);
      }
      case Kind.JUMP -> jump(state, instruction, target);
      case Kind.JUMP_INDIRECT -> jumpIndirectly(state, instruction);
      case Kind.STORE -> visit(next, others, slotAfterStore(state, instruction));
      default -> {
        if (Instruction.operation(instruction) != Operation.ILLEGAL) {
          visit(next, copiesValue(state, instruction) ? others | destination : others, state.slot);
        }
      }
    }
  }

  private void jump(State state, long instruction, long target) {
    if (Instruction.isCall(instruction)) {
      long next = state.offset + Instruction.lengthBytes(instruction);
      visit(target, state.registers & ARGUMENTS, NO_SLOT);
      visit(next, state.registers & CALLEE_SAVED, state.slot);
    } else {
      visit(target, state.registers, state.slot);
    }
  }

  private void jumpIndirectly(State state, long jump) {
    long start = state.offset - Integer.BYTES;
    long upper = instructionAt(start);
    if (Instruction.operation(upper) == Operation.AUIPC
        && Instruction.destination(upper) == Instruction.source1(jump)) {
      long distance = (Instruction.immediate(upper) << UPPER_SHIFT) + Instruction.immediate(jump);
      jump(state, jump, start + distance);
    } else if (Instruction.isCall(jump)) {
      jump(state, jump, UNKNOWN_OFFSET);
    } else if (!Instruction.isReturn(jump)) {
      visitCases(state);
    }
  }

  /** A switch's targets are data, so any nearby use of the value is taken to lie in a case. */
  private void visitCases(State state) {
    long end = state.offset + SWITCH_REACH_BYTES;
    for (long offset = state.offset - SWITCH_REACH_BYTES; offset < end; offset += Short.BYTES) {
      long instruction = instructionAt(offset);
      if (copiesValue(state, instruction) || isCallWithValue(state, instruction)) {
        visit(offset, state.registers, state.slot);
      }
    }
  }

  private static boolean isCallWithValue(State state, long instruction) {
    return Instruction.operation(instruction) == Operation.ECALL
        && (state.registers & bit(Register.A7)) != 0;
  }

  private static long slotAfterStore(State state, long store) {
    if ((state.registers & bit(Instruction.source2(store))) != 0) {
      return slotOf(store);
    }
    return slotOf(store) == state.slot ? NO_SLOT : state.slot;
  }

  private static boolean copiesValue(State state, long instruction) {
    if (Instruction.kind(instruction) == Kind.LOAD) {
      return slotOf(instruction) == state.slot;
    }
    int first = Instruction.source1(instruction);
    int second = Instruction.source2(instruction);
    return isAddition(instruction)
        && Instruction.immediate(instruction) == 0
        && (first == 0 || second == 0)
        && (state.registers & bit(first + second)) != 0;
  }

  private void visit(long offset, int registers, long slot) {
    State state = new State(offset, registers, slot);
    if ((registers != 0 || slot != NO_SLOT) && seen.size() < MOST_STATES && seen.add(state)) {
      pending.add(state);
    }
  }

  /** Returns an illegal instruction for an offset outside the code. */
  private long instructionAt(long offset) {
    boolean isInside = offset >= 0 && offset <= code.limit() - Integer.BYTES;
    return Decoder.decode(isInside ? code.getInt((int) offset) : 0);
  }

  private static boolean isAddition(long instruction) {
    int operation = Instruction.operation(instruction);
    return operation == Operation.ADD || operation == Operation.ADDW;
  }

  /** Names the place that a load or store uses by its displacement and its base register. */
  private static long slotOf(long access) {
    return Instruction.immediate(access) << Byte.SIZE | Instruction.source1(access);
  }

  private static int bit(int register) {
    return register < Instruction.FIRST_FLOAT_REGISTER ? 1 << register : 0;
  }
}
