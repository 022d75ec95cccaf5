package dev.corelocal.uniproc.internal.branch;

import dev.corelocal.uniproc.policy.BranchPredictor;
import dev.corelocal.uniproc.spi.config.PolicyInvoker;
import dev.corelocal.uniproc.spi.stats.Counters;

/** A user's predictor, called through a {@link PolicyInvoker}. */
final class UserPredictor implements DirectionPredictor {
  private final PolicyInvoker<BranchPredictor> invoker;

  UserPredictor(PolicyInvoker<BranchPredictor> invoker, int entries, int historyBits) {
    this.invoker = invoker;
    invoker.tell(predictor -> predictor.start(entries, historyBits));
  }

  @Override
  public boolean predict(long pc, long history) {
    return invoker.ask(predictor -> predictor.predict(pc, history) ? 1 : 0) != 0;
  }

  @Override
  public boolean predictAndTrain(long pc, long history, boolean taken) {
    boolean predicted = predict(pc, history);
    invoker.tell(predictor -> predictor.train(pc, history, taken));
    return predicted;
  }

  @Override
  public void report(Counters counters) {
    invoker.report(counters);
  }
}
