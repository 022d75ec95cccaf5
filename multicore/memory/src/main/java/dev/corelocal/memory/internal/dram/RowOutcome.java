package dev.corelocal.memory.internal.dram;

/** What a request had to do to reach its row. */
public enum RowOutcome {
  /** Nothing: the row was open, or the line was in the write queue. */
  HIT,
  /** Open it, in a bank that had no open row. */
  MISS,
  /** Close another row, and then open it. */
  CONFLICT
}
