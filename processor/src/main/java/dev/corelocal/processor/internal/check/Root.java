package dev.corelocal.processor.internal.check;

/**
 * How an object was reached: from which subject, and over how many references.
 *
 * <p>An object that several subjects lead to goes by the nearest, and then by the first in the
 * alphabet, whichever was assigned first.
 */
record Root(Subject subject, int steps) {
  /** Without a limit, each step along a linked list would shorten the path to all the rest. */
  private static final int MOST_STEPS = 6;

  Root further() {
    return steps == MOST_STEPS ? this : new Root(subject, steps + 1);
  }

  boolean isBetterThan(Root other) {
    return steps == other.steps ? subject.compareNames(other.subject) < 0 : steps < other.steps;
  }
}
