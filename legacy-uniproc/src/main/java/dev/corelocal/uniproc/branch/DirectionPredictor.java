package dev.corelocal.uniproc.branch;

/** Guesses whether conditional branches are taken. The newest outcome is the history's low bit. */
interface DirectionPredictor {
  boolean predict(long pc, long history);

  /** Learns the outcome of the branch that was last predicted. */
  void train(long pc, long history, boolean taken);
}
