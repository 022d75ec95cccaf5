package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreLocal;

/** Moves decoded instructions into the reorder buffer, the window and the load/store queue. */
@CoreLocal
final class Dispatch {
  static long dispatched;
  static long dispatchStalls;

  private Dispatch() {}

  static void dispatch() {
    for (int slot = 0; slot < Pipeline.WIDTH && dispatched < Fetch.fetched; slot++) {
      Instruction instruction = Pipeline.inFlight(dispatched);
      if (instruction.readyCycle > Pipeline.cycle) {
        return;
      }
      if (!hasRoomFor(instruction)) {
        dispatchStalls++;
        return;
      }
      instruction.completed = false;
      Rename.rename(instruction);
      if (instruction.opcode.accessesMemory()) {
        LoadStoreQueue.enqueueAccess(instruction);
      }
      Issue.addToWindow(instruction);
      dispatched++;
    }
  }

  private static boolean hasRoomFor(Instruction instruction) {
    return dispatched - Commit.committed < Commit.REORDER_BUFFER_SIZE
        && !Issue.windowIsFull()
        && (Rename.hasFreeRegister() || !instruction.opcode.writesRegister())
        && !(instruction.opcode.accessesMemory() && LoadStoreQueue.queueIsFull());
  }
}
