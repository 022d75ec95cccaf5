package dev.corelocal.uniproc.internal.branch;

import dev.corelocal.uniproc.policy.BranchPredictor;
import dev.corelocal.uniproc.spi.stats.Counters;

/** A predictor that can guess and learn in one pass over its tables. */
interface DirectionPredictor extends BranchPredictor {
  /** Returns what {@link #predict} would, and then learns the outcome. */
  boolean predictAndTrain(long pc, long history, boolean taken);

  @Override
  default void train(long pc, long history, boolean taken) {
    predictAndTrain(pc, history, taken);
  }

  /** Returns a predictor with the same tables. The methods below serve one with its own history. */
  default DirectionPredictor forAnotherThread() {
    return this;
  }

  /** Learns which way fetch went at a branch, on the right path or a wrong one. */
  default void follow(long pc, boolean taken) {}

  /** Saves the history, as a wrong path begins. */
  default void checkpoint() {}

  /** Returns to the saved history. */
  default void restore() {}

  /** Adds the predictor's own counters to a reading. */
  default void report(Counters counters) {}
}
