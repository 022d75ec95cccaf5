package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreLocal;

/** A tournament of a bimodal and a gshare predictor, with two-bit counters. */
@CoreLocal
final class BranchPredictor {
  private static final int COUNTERS = 4096;

  private static final byte[] bimodal = new byte[COUNTERS];
  private static final byte[] gshare = new byte[COUNTERS];
  private static final byte[] prefersGshare = new byte[COUNTERS];
  private static int history;

  static long branches;
  static long mispredictions;

  private BranchPredictor() {}

  /** Predicts a branch, learns its outcome, and returns whether the prediction was wrong. */
  static boolean mispredicts(int pc, boolean taken) {
    int local = (pc / Workload.INSTRUCTION_BYTES) & (COUNTERS - 1);
    int global = (local ^ history) & (COUNTERS - 1);
    boolean bimodalRight = (bimodal[local] >= 2) == taken;
    boolean gshareRight = (gshare[global] >= 2) == taken;
    boolean right = prefersGshare[local] >= 2 ? gshareRight : bimodalRight;
    if (bimodalRight != gshareRight) {
      train(prefersGshare, local, gshareRight);
    }
    train(bimodal, local, taken);
    train(gshare, global, taken);
    history = (history << 1) | (taken ? 1 : 0);
    branches++;
    if (!right) {
      mispredictions++;
    }
    return !right;
  }

  private static void train(byte[] counters, int index, boolean up) {
    counters[index] =
        (byte) (up ? Math.min(3, counters[index] + 1) : Math.max(0, counters[index] - 1));
  }
}
