package dev.corelocal.uniproc.internal.isa;

/** What follows the execution of an {@link Action}: the next one, or a reason to stop. */
sealed interface Outcome permits Action, Outcome.Exit {
  /** The ways in which a chain of actions ends. */
  enum Exit implements Outcome {
    /** The instruction is done, and the one after it is next. */
    FELL_THROUGH,
    /** The instruction is done, and the one at the offset in its immediate is next. */
    BRANCHED,
    /** The instruction is done, and has set the pc. */
    REDIRECTED,
    /** Nothing has changed: this is a case for {@link Action#executeDeclined}. */
    DECLINED
  }
}
