package dev.corelocal.engine;

import java.util.Locale;

/** What a core does at the end of an epoch, in {@link Mode#RELAXED}. */
public enum EpochSync {
  /** It goes on if every core has finished the epoch before that one. */
  PHASER,

  /** It waits until every core has finished that epoch. */
  BARRIER;

  /** Returns the name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
