package dev.corelocal.uniproc.pipeline;

import dev.corelocal.uniproc.isa.Instruction;
import java.util.Arrays;

/**
 * Knows which instruction writes each architectural register's newest value, and counts the free
 * physical registers. Which of them an instruction gets makes no difference to timing.
 */
final class Renamer {
  private static final int ARCHITECTURAL = Instruction.FIRST_FLOAT_REGISTER;

  private final long[] producers = new long[Instruction.NO_DESTINATION + 1];

  /** Integer, floating-point, and an endless pool for instructions with no destination. */
  private final int[] freeRegisters;

  Renamer(int intRegisters, int fpRegisters) {
    freeRegisters =
        new int[] {intRegisters - ARCHITECTURAL, fpRegisters - ARCHITECTURAL, Integer.MAX_VALUE};
    Arrays.fill(producers, Operation.NO_SEQUENCE);
  }

  /** Returns the sequence number of the last instruction that wrote a register, if any did. */
  long producerOf(int register) {
    return producers[register];
  }

  boolean hasRegisterFor(long instruction) {
    return freeRegisters[poolOf(instruction)] > 0;
  }

  void rename(Operation operation, long sequence) {
    int register = Instruction.destination(operation.instruction);
    freeRegisters[poolOf(operation.instruction)]--;
    operation.replacedProducer = producers[register];
    producers[register] = sequence;
  }

  /** Frees the register that a committed instruction made obsolete. */
  void commit(long instruction) {
    freeRegisters[poolOf(instruction)]++;
  }

  /** Undoes the youngest rename. */
  void squash(Operation operation) {
    freeRegisters[poolOf(operation.instruction)]++;
    producers[Instruction.destination(operation.instruction)] = operation.replacedProducer;
  }

  private static int poolOf(long instruction) {
    return Instruction.destination(instruction) / ARCHITECTURAL;
  }
}
