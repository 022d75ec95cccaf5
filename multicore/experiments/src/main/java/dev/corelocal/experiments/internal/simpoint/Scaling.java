package dev.corelocal.experiments.internal.simpoint;

/** What a basic block's share of an interval counts for, when intervals are compared. */
public enum Scaling {
  /** The share itself, as in SimPoint. */
  LINEAR,

  /**
   * Its square root, which gives the Hellinger distance. Code that runs seldom then tells intervals
   * apart too. It can take much of their time, as a garbage collector does with its cache misses.
   */
  SQUARE_ROOT;

  double apply(double share) {
    return this == LINEAR ? share : Math.sqrt(share);
  }
}
