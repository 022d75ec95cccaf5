package dev.corelocal.uniproc.pipeline;

import static dev.corelocal.uniproc.pipeline.Operation.NEVER;

import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.isa.Instruction;
import dev.corelocal.uniproc.isa.Kind;

/** Renames instructions in order, and puts them in the reorder buffer and the issue window. */
final class Dispatch {
  private static int width;

  private Dispatch() {}

  static void reset(Machine machine) {
    width = machine.get(Parameter.CORE_DISPATCH_WIDTH);
  }

  /** Returns whether anything happened. */
  static boolean step(long now) {
    ReorderBuffer rob = Datapath.rob;
    IssueWindow window = Datapath.window;
    LoadStoreQueue lsq = Datapath.lsq;
    Renamer renamer = Datapath.renamer;
    int room = Math.min(width, Math.min(rob.freeEntries(), window.freeEntries()));
    long first = rob.dispatched;
    long end = Math.min(rob.fetched, first + room);
    while (rob.dispatched < end) {
      Operation operation = rob.at(rob.dispatched);
      int kind = Instruction.kind(operation.instruction);
      boolean memory = Datapath.accessesMemory(kind);
      if (operation.readyCycle > now
          || (memory && lsq.isFull())
          || (waitsForOlder(kind) && !rob.isEmpty())
          || !renamer.rename(operation)) {
        break;
      }
      if (memory) {
        lsq.add(operation, kind);
      }
      window.insert(operation, now);
      rob.dispatched++;
    }
    return rob.dispatched != first;
  }

  private static boolean waitsForOlder(int kind) {
    return kind == Kind.ATOMIC || kind >= Kind.SERIALIZING;
  }

  static long nextEventCycle(long now) {
    ReorderBuffer rob = Datapath.rob;
    long decoded = rob.dispatched < rob.fetched ? rob.at(rob.dispatched).readyCycle : NEVER;
    return decoded > now ? decoded : NEVER;
  }
}
