package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreLocal;

/** Completes the instructions whose latency has passed. */
@CoreLocal
final class Writeback {
  private static final Instruction[] executing = new Instruction[Commit.REORDER_BUFFER_SIZE];
  private static int executingCount;

  private Writeback() {}

  static void schedule(Instruction instruction, int latencyCycles) {
    instruction.readyCycle = Pipeline.cycle + latencyCycles;
    executing[executingCount++] = instruction;
  }

  static void writeBack() {
    int kept = 0;
    for (int i = 0; i < executingCount; i++) {
      Instruction instruction = executing[i];
      if (instruction.readyCycle > Pipeline.cycle) {
        executing[kept++] = instruction;
        continue;
      }
      instruction.completed = true;
      if (instruction.opcode.writesRegister()) {
        Rename.registerReady[instruction.destination] = true;
      }
      if (instruction.mispredicted) {
        Fetch.redirect();
      }
    }
    executingCount = kept;
  }
}
