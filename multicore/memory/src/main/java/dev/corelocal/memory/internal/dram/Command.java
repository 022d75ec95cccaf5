package dev.corelocal.memory.internal.dram;

/** What a controller sends to a rank. */
enum Command {
  ACTIVATE,
  READ,
  WRITE,
  PRECHARGE,
  PRECHARGE_ALL,
  REFRESH;

  /** Whether it moves data. */
  boolean isColumn() {
    return this == READ || this == WRITE;
  }
}
