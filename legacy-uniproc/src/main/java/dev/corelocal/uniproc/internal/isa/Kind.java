package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.spi.isa.Operation;

/** The classes of instruction that a timing model tells apart. */
public final class Kind {
  /**
   * Also bit manipulation, conditional zeroing, plain fences, and accesses to the floating-point
   * status.
   */
  public static final int INT_ALU = 0;

  public static final int INT_MULTIPLY = 1;
  public static final int INT_DIVIDE = 2;

  /** Also comparisons, conversions, rounding, constants, moves and sign injection. */
  public static final int FP_ADD = 3;

  /** Also fused multiply-adds. */
  public static final int FP_MULTIPLY = 4;

  public static final int FP_DIVIDE = 5;
  public static final int FP_SQRT = 6;
  public static final int LOAD = 7;
  public static final int STORE = 8;

  /** Load-reserved, store-conditional and the AMOs. */
  public static final int ATOMIC = 9;

  /** A conditional branch. */
  public static final int BRANCH = 10;

  /** {@code jal}. */
  public static final int JUMP = 11;

  /** {@code jalr}. */
  public static final int JUMP_INDIRECT = 12;

  /** Waits for all older instructions: {@code fence.i} and reads of the counters. */
  public static final int SERIALIZING = 13;

  /** Needs the operating system, and has not been executed. */
  public static final int TRAP = 14;

  /** No instruction at all: its stream has none to give for now. */
  public static final int STALL = 15;

  /** How many kinds there are, {@link #STALL} aside. */
  public static final int COUNT = 15;

  private Kind() {}

  /** Returns the kind of an {@link Operation}. A format makes no difference. */
  static int of(int operation) {
    return switch (operation) {
      case Operation.ILLEGAL, Operation.ECALL, Operation.EBREAK -> TRAP;
      case Operation.FENCE_I, Operation.READ_CLOCK, Operation.READ_RETIRED -> SERIALIZING;
      case Operation.MUL, Operation.MULW, Operation.MULH, Operation.MULHSU, Operation.MULHU ->
          INT_MULTIPLY;
      case Operation.FMUL, Operation.FMADD, Operation.FMSUB, Operation.FNMSUB, Operation.FNMADD ->
          FP_MULTIPLY;
      case Operation.FDIV -> FP_DIVIDE;
      case Operation.FSQRT -> FP_SQRT;
      case Operation.LOAD, Operation.LOAD_UNSIGNED, Operation.LOAD_BOXED -> LOAD;
      case Operation.STORE -> STORE;
      case Operation.JAL -> JUMP;
      case Operation.JALR -> JUMP_INDIRECT;
      default -> ofGroup(operation);
    };
  }

  private static int ofGroup(int operation) {
    if (operation >= Operation.LR && operation <= Operation.AMOMAXU) {
      return ATOMIC;
    } else if (operation >= Operation.DIV && operation <= Operation.REMUW) {
      return INT_DIVIDE;
    } else if (operation >= Operation.FCVT_FORMAT && operation <= Operation.FSUB) {
      return FP_ADD;
    }
    return operation >= Operation.BEQ && operation <= Operation.BGEU ? BRANCH : INT_ALU;
  }
}
