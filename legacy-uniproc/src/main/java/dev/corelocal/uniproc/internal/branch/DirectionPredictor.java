package dev.corelocal.uniproc.internal.branch;

import dev.corelocal.uniproc.policy.BranchPredictor;

/** A predictor that can guess and learn in one pass over its tables. */
interface DirectionPredictor extends BranchPredictor {
  /** Returns what {@link #predict} would, and then learns the outcome. */
  boolean predictAndTrain(long pc, long history, boolean taken);

  @Override
  default void train(long pc, long history, boolean taken) {
    predictAndTrain(pc, history, taken);
  }
}
