package dev.corelocal.uniproc.internal.branch;

/** Counters indexed by the branch's address XOR the global history, after McFarling. */
final class Gshare implements DirectionPredictor {
  private final CounterTable counters;
  private final long historyMask;
  private final int indexBits;

  Gshare(int entries, int historyBits) {
    counters = new CounterTable(entries);
    historyMask = (1L << historyBits) - 1;
    indexBits = Integer.numberOfTrailingZeros(entries);
  }

  @Override
  public boolean predict(long pc, long history) {
    return counters.saysYes(index(pc, history));
  }

  @Override
  public boolean predictAndTrain(long pc, long history, boolean taken) {
    return counters.train(index(pc, history), taken);
  }

  /** A history longer than the index is folded onto it. */
  private long index(long pc, long history) {
    long recent = history & historyMask;
    return (pc >>> 1) ^ recent ^ (recent >>> indexBits);
  }
}
