package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreLocal;

/** Scans the window in each cycle, oldest first, for instructions that can start. */
@CoreLocal
final class Issue {
  private static final int WINDOW_SIZE = 48;
  private static final int MEMORY_PORTS = 2;

  private static final Instruction[] window = new Instruction[WINDOW_SIZE];
  private static int windowCount;

  private Issue() {}

  static boolean windowIsFull() {
    return windowCount == WINDOW_SIZE;
  }

  static void addToWindow(Instruction instruction) {
    window[windowCount++] = instruction;
  }

  static void issue() {
    int slots = Pipeline.WIDTH;
    int ports = MEMORY_PORTS;
    int kept = 0;
    for (int i = 0; i < windowCount; i++) {
      Instruction instruction = window[i];
      if (slots == 0 || !canStart(instruction, ports)) {
        window[kept++] = instruction;
        continue;
      }
      slots--;
      if (instruction.opcode.accessesMemory()) {
        ports--;
      }
      int latency = instruction.opcode.latencyCycles;
      if (instruction.opcode == Opcode.LOAD) {
        latency += LoadStoreQueue.executeLoad(instruction);
      }
      Writeback.schedule(instruction, latency);
    }
    windowCount = kept;
  }

  private static boolean canStart(Instruction instruction, int freePorts) {
    return Rename.registerReady[instruction.source1]
        && Rename.registerReady[instruction.source2]
        && (freePorts > 0 || !instruction.opcode.accessesMemory())
        && (instruction.opcode != Opcode.LOAD || !LoadStoreQueue.awaitsStore(instruction));
  }
}
