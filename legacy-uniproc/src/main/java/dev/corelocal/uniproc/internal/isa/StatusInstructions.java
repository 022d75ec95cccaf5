package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.fp.FloatStatus;
import dev.corelocal.uniproc.internal.isa.encoding.PackedImmediate;
import dev.corelocal.uniproc.spi.isa.Operation;

/** Zicsr on the only registers that user mode may write: fflags, frm and fcsr. */
final class StatusInstructions {
  private static final int FFLAGS = 1;
  private static final int FRM = 2;
  private static final int FCSR = 3;

  private StatusInstructions() {}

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
    int operand = (int) source + PackedImmediate.csrConstant(Instruction.immediate(instruction));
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
    return PackedImmediate.csr(Instruction.immediate(instruction));
  }
}
