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

  static void step(long now) {
    if (nextEventCycle() <= now) {
      recover(now);
    }
  }

  private static void recover(long now) {
    ReorderBuffer rob = Datapath.rob;
    long end = mispredicted + 1;
    while (rob.dispatched > end) {
      squash(rob.at(--rob.dispatched));
    }
    mispredictions++;
    squashed += rob.fetched - end;
    rob.fetched = end;
    mispredicted = NO_SEQUENCE;
    Datapath.process.hart().rollBack();
    Datapath.branches.recover();
    Fetch.redirect(now);
  }

  private static void squash(Operation operation) {
    int kind = Instruction.kind(operation.instruction);
    if (Datapath.accessesMemory(kind)) {
      Datapath.lsq.squash(operation, kind);
    }
    Datapath.window.squash(operation);
    Datapath.renamer.squash(operation);
  }

  static long nextEventCycle() {
    return mispredicted == NO_SEQUENCE ? NEVER : Datapath.rob.at(mispredicted).doneCycle;
  }

  static void report(Counters counters) {
    counters.add("mispredictions", mispredictions);
    counters.add("wrongPathInstructions", squashed);
  }
}
