package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.Outcome.Exit;
import dev.corelocal.uniproc.spi.isa.Operation;

/**
 * An {@code add}, {@code sub} or {@code mv} into sp. It traps if it makes a frame so large that sp
 * would pass over the gap below the guarded stack, since no access would then fault.
 *
 * <p>A switch to another stack moves sp just as far. The two differ in where the value comes from:
 * a frame's is worked out from sp, in the same instruction or in the few before it.
 */
final class StackPointerWrite extends Action {
  /** How far back the arithmetic of an {@code alloca} may start. */
  private static final int REACH_HALFWORDS = 32;

  private static final int SP_BIT = bit(Register.SP);

  StackPointerWrite(long instruction, long pc) {
    super(instruction, pc);
  }

  /** An immediate is too small to pass over the gap, so most frames take the plain action. */
  static boolean is(long instruction) {
    int operation = Instruction.operation(instruction);
    return Instruction.destination(instruction) == Register.SP
        && (operation == Operation.ADD || operation == Operation.SUB)
        && Instruction.immediate(instruction) == 0;
  }

  /** Returns what such an instruction gives sp. */
  static long result(long instruction, long[] registers) {
    long a = registers[Instruction.source1(instruction)];
    long b = registers[Instruction.source2(instruction)];
    return Instruction.operation(instruction) == Operation.SUB ? a - b : a + b;
  }

  @Override
  Outcome execute(ExecutionContext context) {
    long from = context.registers[Register.SP];
    long to = result(instruction, context.registers);
    return to < context.stackFloor && from >= context.stackFloor && from < context.stackTop
        ? Exit.DECLINED
        : write(context, to);
  }

  @Override
  boolean executeDeclined(ExecutionContext context) {
    if (derivesFrom(instruction, registersDerivedFromSp(context))) {
      return false;
    }
    write(context, result(instruction, context.registers));
    return true;
  }

  /**
   * Returns a bit for each register that the preceding code works out from sp. Code cannot be
   * decoded backwards, so this starts at every halfword.
   */
  private int registersDerivedFromSp(ExecutionContext context) {
    int[] derivedAt = new int[REACH_HALFWORDS + 2];
    for (int i = 0; i < REACH_HALFWORDS; i++) {
      long word = context.fetch(pc - (long) Short.BYTES * (REACH_HALFWORDS - i));
      if (word >= 0) {
        long earlier = Decoder.decode((int) word);
        int length = Instruction.lengthBytes(earlier) / Short.BYTES;
        derivedAt[i + length] |= derivedAfter(earlier, derivedAt[i] | SP_BIT);
      }
    }
    return derivedAt[REACH_HALFWORDS] | SP_BIT;
  }

  private static int derivedAfter(long instruction, int derived) {
    int kind = Instruction.kind(instruction);
    int destination = Instruction.destination(instruction);
    if (derivesFrom(instruction, derived)) {
      return derived | bit(destination);
    }
    boolean leaves = kind == Kind.JUMP || kind == Kind.JUMP_INDIRECT || kind == Kind.TRAP;
    return leaves || destination == Register.SP ? 0 : derived & ~bit(destination);
  }

  private static boolean derivesFrom(long instruction, int derived) {
    int first = Instruction.source1(instruction);
    int second = Instruction.source2(instruction);
    int sources = bit(first) | bit(second);
    return switch (Instruction.operation(instruction)) {
      case Operation.SUB -> (derived & bit(first)) != 0;
      case Operation.AND -> (derived & sources) != 0;
      // Adding a register to a distance from sp is how code moves a stack, so that does not count.
      case Operation.ADD -> (sources & (first == 0 || second == 0 ? derived : SP_BIT)) != 0;
      default -> false;
    };
  }

  private static int bit(int register) {
    return register != 0 && register < Instruction.FIRST_FLOAT_REGISTER ? 1 << register : 0;
  }
}
