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
  static boolean step(Datapath core, long now) {
    ReorderBuffer rob = core.rob;
    IssueWindow window = core.window;
    LoadStoreQueue lsq = core.lsq;
    Renamer renamer = core.renamer;
    int room = Math.min(width, Math.min(rob.freeEntries(), window.freeEntries()));
    long first = rob.dispatched;
    long end = Math.min(rob.fetched, first + room);
    while (rob.dispatched < end) {
      Operation operation = rob.at(rob.dispatched);
      long instruction = operation.instruction;
      int kind = Instruction.kind(instruction);
      boolean memory = Datapath.accessesMemory(kind);
      if (operation.readyCycle > now
          || (memory && lsq.isFull())
          || (waitsForOlder(kind) && !rob.isEmpty())
          || !renamer.hasRegisterFor(instruction)) {
        break;
      }
      long source1 = renamer.producerOf(Instruction.source1(instruction));
      long source2 = renamer.producerOf(Instruction.source2(instruction));
      long source3 = renamer.producerOf(Instruction.source3(instruction));
      if (memory) {
        // Only a load can have to wait for a store, and it has no second source of its own.
        source2 = Math.max(source2, lsq.add(operation, kind, source1));
      }
      window.insert(operation, source1, source2, source3, now);
      renamer.rename(operation, rob.dispatched++);
    }
    return rob.dispatched != first;
  }

  private static boolean waitsForOlder(int kind) {
    return kind == Kind.ATOMIC || kind >= Kind.SERIALIZING;
  }

  static long nextEventCycle(Datapath core, long now) {
    ReorderBuffer rob = core.rob;
    long decoded = rob.dispatched < rob.fetched ? rob.at(rob.dispatched).readyCycle : NEVER;
    return decoded > now ? decoded : NEVER;
  }
}
