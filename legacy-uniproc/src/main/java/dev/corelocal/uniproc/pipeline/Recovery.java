package dev.corelocal.uniproc.pipeline;

import static dev.corelocal.uniproc.pipeline.Operation.NEVER;
import static dev.corelocal.uniproc.pipeline.Operation.NO_SEQUENCE;

import dev.corelocal.uniproc.isa.Instruction;
import dev.corelocal.uniproc.stats.Counters;

/**
 * Squashes the wrong path when its mispredicted branch resolves. Branches on that path follow their
 * predictions and redirect nothing, so there is one misprediction at a time.
 */
final class Recovery {
  /** The sequence number of the branch after which fetch is on a wrong path, if it is. */
  static long mispredicted;

  private static long mispredictions;
  private static long squashed;

  private Recovery() {}

  static void reset() {
    mispredicted = NO_SEQUENCE;
    mispredictions = 0;
    squashed = 0;
  }

  static void step(Datapath core, long now) {
    if (nextEventCycle(core) <= now) {
      recover(core, now);
    }
  }

  private static void recover(Datapath core, long now) {
    ReorderBuffer rob = core.rob;
    long end = mispredicted + 1;
    while (rob.dispatched > end) {
      squash(core, rob.at(--rob.dispatched));
    }
    mispredictions++;
    squashed += rob.fetched - end;
    rob.fetched = end;
    mispredicted = NO_SEQUENCE;
    core.process.hart().rollBack();
    core.branches.recover();
    Fetch.redirect(now);
  }

  private static void squash(Datapath core, Operation operation) {
    int kind = Instruction.kind(operation.instruction);
    if (Datapath.accessesMemory(kind)) {
      core.lsq.squash(operation, kind);
    }
    core.window.squash(operation);
    core.renamer.squash(operation);
  }

  static long nextEventCycle(Datapath core) {
    return mispredicted == NO_SEQUENCE ? NEVER : core.rob.at(mispredicted).doneCycle;
  }

  static void report(Counters counters) {
    counters.add("mispredictions", mispredictions);
    counters.add("wrongPathInstructions", squashed);
  }
}
