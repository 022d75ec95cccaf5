package dev.corelocal.uniproc.pipeline;

import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.isa.Instruction;

/** Sends the oldest ready operations to free functional units. */
final class Issue {
  private static int width;

  private Issue() {}

  static void reset(Machine machine) {
    width = machine.get(Parameter.CORE_ISSUE_WIDTH);
  }

  /** Returns whether anything happened. */
  static boolean step(Datapath core, long now) {
    ReorderBuffer rob = core.rob;
    IssueWindow window = core.window;
    FunctionalUnits units = core.units;
    ReadyQueue queue = window.queue;
    queue.advanceTo(now);
    int oldest = rob.at(rob.head).slot;
    int room = width;
    long freeUnits = units.freeAt(now);
    for (long words = queue.wordsFrom(oldest); words != 0 && room > 0; words &= words - 1) {
      int firstSlot = ReadyQueue.firstSlotOf(words, oldest);
      long issued = 0;
      for (long bits = queue.readyBits(firstSlot); bits != 0 && room > 0; bits &= bits - 1) {
        Operation operation = rob.at(firstSlot + Long.numberOfTrailingZeros(bits));
        int kind = Instruction.kind(operation.instruction);
        long unitsLeft = units.take(freeUnits, kind);
        if (!FunctionalUnits.isOverdrawn(unitsLeft)) {
          freeUnits = unitsLeft;
          issued |= Long.lowestOneBit(bits);
          room--;
          if (!Datapath.accessesMemory(kind) || MemoryAccess.attempt(core, operation, kind, now)) {
            window.complete(operation, units.start(kind, now));
          }
        }
      }
      queue.removeBits(firstSlot, issued);
    }
    return room != width;
  }
}
