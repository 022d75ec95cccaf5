package dev.corelocal.engine.internal.ordering;

/** A stamp that one lane, or each of a group of lanes, has reached. Thread-safe. */
sealed interface ClockBound permits PublishedClock, ClockGroup {
  /** Returns the bound, with all that the lanes did before they reached it. */
  long clock();

  /** Looks for a later bound, and returns whether there is one. */
  boolean refresh();
}
