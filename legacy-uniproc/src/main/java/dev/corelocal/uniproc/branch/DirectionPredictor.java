package dev.corelocal.uniproc.branch;

/** Guesses whether conditional branches are taken. The newest outcome is the history's low bit. */
interface DirectionPredictor {
  boolean predict(long pc, long history);

  /** Returns what {@link #predict} would, and then learns the outcome. */
  boolean predictAndTrain(long pc, long history, boolean taken);
}
