package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;

/** Renames instructions in order, and puts them in the reorder buffer and the issue window. */
final class Dispatch {
  private static final int WAITING_FOR_OLDER =
      1 << Kind.ATOMIC | 1 << Kind.SERIALIZING | 1 << Kind.TRAP;
  private static final int SPECIAL = WAITING_FOR_OLDER | Operation.ACCESSES;

  private Dispatch() {}

  /** Returns whether anything happened. */
  static boolean step(Datapath core, int width, long now) {
    Operation first = core.rob.at(core.rob.dispatched);
    return first.readyTime <= now && dispatchFrom(core, first, width, now);
  }

  private static boolean dispatchFrom(Datapath core, Operation first, int width, long now) {
    ReorderBuffer rob = core.rob;
    long start = rob.dispatched;
    long end = Math.min(rob.fetched, start + Math.min(width, rob.freeEntries()));
    Operation operation = first;
    while (rob.dispatched < end && operation.readyTime <= now && dispatch(core, operation, now)) {
      rob.dispatched++;
      operation = operation.next;
    }
    core.activity.countDispatch(rob.dispatched - start);
    return rob.dispatched != start;
  }

  /** Returns whether it could. */
  private static boolean dispatch(Datapath core, Operation operation, long now) {
    long instruction = operation.instruction;
    if (operation.isAny(SPECIAL) || Instruction.source3(instruction) != 0) {
      return dispatchSpecial(core, operation, now);
    }
    if (!core.resources.allocate(operation, 0)) {
      return false;
    }
    Renamer renamer = core.renamer;
    long first = renamer.timeOf(Instruction.source1(instruction));
    long second = renamer.timeOf(Instruction.source2(instruction));
    renamer.rename(operation);
    core.window.await(operation, first, Operation.later(second, now + 1));
    return true;
  }

  private static boolean dispatchSpecial(Datapath core, Operation operation, long now) {
    boolean accessesMemory = operation.accessesMemory();
    if ((operation.isAny(WAITING_FOR_OLDER) && operation.sequence() != core.rob.head)
        || !core.resources.allocate(operation, accessesMemory ? FreeEntries.QUEUE_ENTRY : 0)) {
      return false;
    }
    Renamer renamer = core.renamer;
    long instruction = operation.instruction;
    long first = renamer.timeOf(Instruction.source1(instruction));
    long second = renamer.timeOf(Instruction.source2(instruction));
    long third = renamer.timeOf(Instruction.source3(instruction));
    renamer.rename(operation);
    operation.beginAccess();
    if (operation.kind == Kind.LOAD) {
      // A load has no second source of its own.
      second = addLoad(core, operation, now);
    } else if (accessesMemory) {
      long previous = addStore(core, operation, first, now);
      // A trace's store may have no source to spare, and then waits when it issues.
      third = third == 0 ? previous : third;
    }
    core.window.await(operation, first, Operation.later(second, now + 1), third);
    return true;
  }

  /** Returns the time of the store that it waits for, or 0. */
  private static long addLoad(Datapath core, Operation load, long now) {
    long time = core.lsq.addLoad(load);
    if (core.renamesMemory && load.olderStore != Operation.NO_SEQUENCE) {
      load.renamed = core.rob.at(load.olderStore).covers(load);
    }
    return core.storeSets == null || load.renamed ? time : core.storeSets.addLoad(load, now);
  }

  /** Returns the time of the store that it waits for, or 0. */
  private static long addStore(Datapath core, Operation store, long baseTime, long now) {
    core.lsq.addStore(store);
    core.unaddressedStores.add(store.sequence(), baseTime, now);
    return core.storeSets == null ? 0 : core.storeSets.addStore(store, baseTime, now);
  }

  static long nextEventCycle(Datapath core, long now) {
    ReorderBuffer rob = core.rob;
    long decoded = rob.dispatched < rob.fetched ? rob.at(rob.dispatched).readyTime : NEVER;
    return decoded > now ? decoded : NEVER;
  }
}
