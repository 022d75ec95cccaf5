package dev.corelocal.uniproc.internal.branch;

import dev.corelocal.uniproc.internal.config.Guard;
import dev.corelocal.uniproc.policy.BranchPredictor;

/** A user's predictor, behind its guard. */
final class UserPredictor implements DirectionPredictor {
  private final Guard<BranchPredictor> guard;

  UserPredictor(Guard<BranchPredictor> guard, int entries, int historyBits) {
    this.guard = guard;
    guard.tell(predictor -> predictor.start(entries, historyBits));
  }

  @Override
  public boolean predict(long pc, long history) {
    return guard.ask(predictor -> predictor.predict(pc, history) ? 1 : 0) != 0;
  }

  @Override
  public boolean predictAndTrain(long pc, long history, boolean taken) {
    boolean predicted = predict(pc, history);
    guard.tell(predictor -> predictor.train(pc, history, taken));
    return predicted;
  }
}
