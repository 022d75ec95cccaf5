package dev.corelocal.uniproc.internal.branch;

/** A counter per branch address. */
final class Bimodal implements DirectionPredictor {
  private final CounterTable counters;

  Bimodal(int entries) {
    counters = new CounterTable(entries);
  }

  @Override
  public boolean predict(long pc, long history) {
    return counters.saysYes(pc >>> 1);
  }

  @Override
  public boolean predictAndTrain(long pc, long history, boolean taken) {
    return counters.train(pc >>> 1, taken);
  }
}
