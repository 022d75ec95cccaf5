package dev.corelocal.uniproc.policy;

/**
 * Guesses whether conditional branches are taken; its key is {@code branch.predictor}. An instance
 * sees the branches of one core, and keeps to the threading contract of {@link Policy}.
 *
 * <p>A {@code history} holds the last 64 outcomes, with the newest in its low bit and 1 for taken.
 */
public interface BranchPredictor extends Policy {
  /** Learns {@code branch.entries} and {@code branch.history}, before the first branch. */
  default void start(int entries, int historyBits) {}

  /** Returns whether the branch will be taken. It may be on a wrong path. */
  boolean predict(long pc, long history);

  /** Learns the outcome of the branch that was just predicted, unless that was on a wrong path. */
  void train(long pc, long history, boolean taken);
}
