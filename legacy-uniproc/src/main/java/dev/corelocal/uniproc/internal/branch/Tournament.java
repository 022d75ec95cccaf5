package dev.corelocal.uniproc.internal.branch;

/** A bimodal and a gshare predictor, and a counter per branch that learns which to trust. */
final class Tournament implements DirectionPredictor {
  private final Bimodal local;
  private final Gshare global;
  private final CounterTable trustGlobal;

  Tournament(int entries, int historyBits) {
    local = new Bimodal(entries);
    global = new Gshare(entries, historyBits);
    trustGlobal = new CounterTable(entries);
  }

  @Override
  public boolean predict(long pc, long history) {
    boolean byLocal = local.predict(pc, history);
    boolean byGlobal = global.predict(pc, history);
    return trustGlobal.saysYes(pc >>> 1) ? byGlobal : byLocal;
  }

  @Override
  public boolean predictAndTrain(long pc, long history, boolean taken) {
    boolean byLocal = local.predictAndTrain(pc, history, taken);
    boolean byGlobal = global.predictAndTrain(pc, history, taken);
    if (byLocal == byGlobal) {
      return byLocal;
    }
    return trustGlobal.train(pc >>> 1, byGlobal == taken) == byGlobal;
  }
}
