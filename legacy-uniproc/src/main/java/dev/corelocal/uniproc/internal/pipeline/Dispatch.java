package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;

/** Renames instructions in order, and puts them in the reorder buffer and the issue window. */
final class Dispatch {
  private static final int WAITING_FOR_OLDER =
      1 << Kind.ATOMIC | 1 << Kind.SERIALIZING | 1 << Kind.TRAP;

  private Dispatch() {}

  /** Returns whether anything happened. */
  static boolean step(Datapath core, int width, long now) {
    ReorderBuffer rob = core.rob;
    long first = rob.dispatched;
    Operation end = rob.at(Math.min(rob.fetched, first + Math.min(width, rob.freeEntries())));
    Operation operation = rob.at(first);
    while (operation != end
        && operation.readyTime <= now
        && (!operation.isAny(WAITING_FOR_OLDER) || operation.sequence() == rob.head)
        && core.resources.allocate(operation)) {
      dispatch(core, operation, now);
      operation = operation.next;
    }
    rob.dispatched = rob.sequenceOf(operation);
    core.activity.countDispatch(rob.dispatched - first);
    return rob.dispatched != first;
  }

  private static void dispatch(Datapath core, Operation operation, long now) {
    Renamer renamer = core.renamer;
    long instruction = operation.instruction;
    long first = renamer.timeOf(Instruction.source1(instruction));
    long second = renamer.timeOf(Instruction.source2(instruction));
    long third = renamer.timeOf(Instruction.source3(instruction));
    renamer.rename(operation);
    if (operation.kind == Kind.LOAD) {
      // A load has no second source of its own.
      second = core.lsq.addLoad(operation);
      if (core.renamesMemory && operation.olderStore != Operation.NO_SEQUENCE) {
        operation.renamed = core.rob.at(operation.olderStore).covers(operation);
      }
      if (core.storeSets != null && !operation.renamed) {
        second = core.storeSets.addLoad(operation, now);
      }
    } else if (operation.writesMemory()) {
      core.lsq.addStore(operation);
      core.unaddressedStores.add(operation.sequence(), first, now);
      if (core.storeSets != null) {
        long previous = core.storeSets.addStore(operation, first, now);
        // A trace's store may have no source to spare, and then waits when it issues.
        third = third == 0 ? previous : third;
      }
    }
    core.window.await(operation, first, Operation.later(second, now + 1), third);
  }

  static long nextEventCycle(Datapath core, long now) {
    ReorderBuffer rob = core.rob;
    long decoded = rob.dispatched < rob.fetched ? rob.at(rob.dispatched).readyTime : NEVER;
    return decoded > now ? decoded : NEVER;
  }
}
