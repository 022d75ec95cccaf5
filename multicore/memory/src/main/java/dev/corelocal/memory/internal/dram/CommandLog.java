package dev.corelocal.memory.internal.dram;

/** Observes one channel's commands, in order of time. */
interface CommandLog {
  CommandLog NONE = new CommandLog() {};

  /** A command for one bank. With auto-precharge, a read or write also closes the row. */
  default void bankCommand(
      long clock, Command command, int rank, int bank, long row, boolean autoPrecharge) {}

  /** A command for all banks of a rank. */
  default void rankCommand(long clock, Command command, int rank) {}

  /** Stands for refreshes of an idle rank, one in each refresh interval from this clock on. */
  default void idleRefreshes(long firstClock, long count, int rank) {}
}
