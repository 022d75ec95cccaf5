package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreLocal;

/** Fetches along the right path only, and stalls until a mispredicted branch has executed. */
@CoreLocal
final class Fetch {
  private static final int FETCH_QUEUE_SIZE = 16;
  private static final int DECODE_CYCLES = 3;

  static long fetched;
  private static long fetchResumeCycle;
  private static int fetchLine = -1;

  private Fetch() {}

  static void fetch() {
    if (Pipeline.cycle < fetchResumeCycle) {
      return;
    }
    for (int slot = 0; slot < Pipeline.WIDTH; slot++) {
      if (fetched - Dispatch.dispatched == FETCH_QUEUE_SIZE || !readLine(Workload.nextPc())) {
        return;
      }
      Instruction instruction = Pipeline.inFlight(fetched++);
      Workload.executeNext(instruction);
      instruction.readyCycle = Pipeline.cycle + DECODE_CYCLES;
      instruction.mispredicted =
          instruction.opcode == Opcode.BRANCH
              && BranchPredictor.mispredicts(instruction.pc, instruction.taken);
      if (instruction.mispredicted) {
        fetchResumeCycle = Long.MAX_VALUE;
        return;
      }
      if (instruction.taken) {
        return;
      }
    }
  }

  static void redirect() {
    fetchResumeCycle = Pipeline.cycle + 1;
  }

  /** Returns whether the instruction's line is there in this cycle. */
  private static boolean readLine(int pc) {
    if (pc / TagArray.LINE_BYTES == fetchLine) {
      return true;
    }
    fetchLine = pc / TagArray.LINE_BYTES;
    int stallCycles = Caches.accessInstruction(pc);
    fetchResumeCycle = Pipeline.cycle + stallCycles;
    return stallCycles == 0;
  }
}
