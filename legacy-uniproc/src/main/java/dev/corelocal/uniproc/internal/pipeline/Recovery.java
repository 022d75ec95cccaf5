package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;
import static dev.corelocal.uniproc.internal.pipeline.Operation.NO_SEQUENCE;

/**
 * Squashes the wrong path when its mispredicted branch resolves. Branches on that path follow their
 * predictions and redirect nothing, so there is one misprediction at a time.
 *
 * <p>It also squashes a load that ran ahead of its store, and all that follows the load.
 */
final class Recovery {
  private Recovery() {}

  static void step(Datapath core, long now) {
    if (resolutionCycle(core) <= now) {
      recover(core, now);
    }
    if (core.storeSets != null && core.storeSets.nextEventCycle() <= now) {
      recoverFromViolation(core, core.storeSets, now);
    }
  }

  /** The instructions have executed in program order, so only their timing is done again. */
  private static void recoverFromViolation(Datapath core, StoreSets storeSets, long now) {
    long load = storeSets.oldestViolation(now);
    storeSets.learn(load, now);
    undoDispatchFrom(core, load, now);
    Fetch.repeatFrom(core, load, now);
  }

  private static void recover(Datapath core, long now) {
    ReorderBuffer rob = core.rob;
    long end = rob.mispredicted + 1;
    core.mispredictions++;
    core.wrongPathInstructions += rob.fetched - end;
    core.cpiStack.noteRecovery(end);
    squashFrom(core, end, now);
    core.guest.stream().rollBack();
    core.branches.recover();
    Fetch.redirect(core, now);
  }

  /** Drops the instructions from a sequence number on, before this cycle's issue stage. */
  static void squashFrom(Datapath core, long end, long now) {
    undoDispatchFrom(core, end, now);
    core.rob.fetched = end;
    core.rob.mispredicted = NO_SEQUENCE;
  }

  private static void undoDispatchFrom(Datapath core, long end, long now) {
    ReorderBuffer rob = core.rob;
    long freed = 0;
    Operation kept = rob.at(end - 1);
    for (Operation operation = rob.at(rob.dispatched - 1);
        operation != kept;
        operation = rob.at(operation.slot - 1)) {
      freed += squash(core, operation, end, now);
    }
    core.resources.release(freed);
    core.unaddressedStores.squashFrom(end);
    if (core.storeSets != null) {
      core.storeSets.squashFrom(end);
    }
    rob.dispatched = end;
  }

  /** Returns the resources that the operation held. */
  private static long squash(Datapath core, Operation operation, long firstSquashed, long now) {
    core.renamer.squash(operation, core.rob);
    if (operation.writesMemory()) {
      core.lsq.squashStore(operation);
      if (core.storeSets != null) {
        core.storeSets.squashStore(operation);
      }
    }
    if (operation.doneTime < NEVER) {
      return operation.holdings;
    }
    core.window.squash(operation, firstSquashed, now);
    return operation.holdings + FreeEntries.WINDOW_ENTRY;
  }

  /** Returns the first sequence number that a cycle's step squashes, or else the next to fetch. */
  static long firstSquashedAt(Datapath core, long cycle) {
    long first = resolutionCycle(core) <= cycle ? core.rob.mispredicted + 1 : core.rob.fetched;
    return core.storeSets == null ? first : Math.min(first, core.storeSets.oldestViolation(cycle));
  }

  static long nextEventCycle(Datapath core) {
    long next = resolutionCycle(core);
    return core.storeSets == null ? next : Math.min(next, core.storeSets.nextEventCycle());
  }

  private static long resolutionCycle(Datapath core) {
    long mispredicted = core.rob.mispredicted;
    return mispredicted == NO_SEQUENCE ? NEVER : core.rob.at(mispredicted).doneTime;
  }
}
