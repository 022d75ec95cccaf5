package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreLocal;

/** Maps architectural registers to physical ones. */
@CoreLocal
final class Rename {
  private static final int PHYSICAL_REGISTERS = 128;

  static final boolean[] registerReady = new boolean[PHYSICAL_REGISTERS];
  private static final int[] registerMap = new int[Workload.REGISTERS];
  private static final int[] freeRegisters = new int[PHYSICAL_REGISTERS];
  private static int freeCount;

  private Rename() {}

  static void resetRegisters() {
    for (int register = 0; register < PHYSICAL_REGISTERS; register++) {
      if (register < Workload.REGISTERS) {
        registerMap[register] = register;
        registerReady[register] = true;
      } else {
        freeRegister(register);
      }
    }
  }

  static boolean hasFreeRegister() {
    return freeCount > 0;
  }

  static void rename(Instruction instruction) {
    instruction.source1 = registerMap[instruction.source1];
    instruction.source2 = registerMap[instruction.source2];
    if (instruction.opcode.writesRegister()) {
      int physical = freeRegisters[--freeCount];
      registerReady[physical] = false;
      instruction.previousDestination = registerMap[instruction.destination];
      registerMap[instruction.destination] = physical;
      instruction.destination = physical;
    }
  }

  static void freeRegister(int physical) {
    freeRegisters[freeCount++] = physical;
  }
}
