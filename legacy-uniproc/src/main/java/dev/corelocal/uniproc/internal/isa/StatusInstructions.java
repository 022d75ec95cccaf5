package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.fp.FloatStatus;

/** Zicsr on the only registers that user mode may write: fflags, frm and fcsr. */
final class StatusInstructions {
  private static final int FFLAGS = 1;
  private static final int FRM = 2;
  private static final int FCSR = 3;
  private static final int NUMBER_BITS = 12;

  private StatusInstructions() {}

  /** Packs a register's number with the constant operand of the immediate forms. */
  static int immediate(int number, int constant) {
    return constant << NUMBER_BITS | number;
  }

  static boolean isLegal(long instruction) {
    return number(instruction) >= FFLAGS && number(instruction) <= FCSR;
  }

  /** Executes a legal instruction, and returns the register's old value. */
  static long execute(long instruction, long source, FloatStatus status) {
    int number = number(instruction);
    int old =
        switch (number) {
          case FFLAGS -> status.flags();
          case FRM -> status.roundingMode();
          default -> status.fcsr();
        };
    int operand = (int) (source + (Instruction.immediate(instruction) >> NUMBER_BITS));
    int updated =
        switch (Instruction.operation(instruction)) {
          case Operation.CSRRS -> old | operand;
          case Operation.CSRRC -> old & ~operand;
          default -> operand;
        };
    switch (number) {
      case FFLAGS -> status.setFlags(updated);
      case FRM -> status.setRoundingMode(updated);
      default -> status.setFcsr(updated);
    }
    return old;
  }

  private static int number(long instruction) {
    return (int) Instruction.immediate(instruction) & ((1 << NUMBER_BITS) - 1);
  }
}
