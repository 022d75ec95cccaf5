package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreLocal;

/** Retires completed instructions in order. */
@CoreLocal
final class Commit {
  static final int REORDER_BUFFER_SIZE = 128;

  static long committed;

  private Commit() {}

  static void commit() {
    for (int slot = 0; slot < Pipeline.WIDTH && committed < Dispatch.dispatched; slot++) {
      Instruction instruction = Pipeline.inFlight(committed);
      if (!instruction.completed) {
        return;
      }
      if (instruction.opcode.writesRegister()) {
        Rename.freeRegister(instruction.previousDestination);
      }
      if (instruction.opcode.accessesMemory()) {
        LoadStoreQueue.commitAccess(instruction);
      }
      committed++;
    }
  }
}
