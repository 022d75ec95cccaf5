package dev.corelocal.memory.internal.dram;

/** A bank's row buffer, and the first clocks at which its own rules allow each command. */
final class Bank {
  static final long NO_ROW = -1;

  final Rank rank;
  final BankGroup group;

  /** Its number within its rank. */
  final int number;

  /** Its number within its channel. */
  final int index;

  long openRow = NO_ROW;
  long nextActivate;
  long nextColumn;
  long nextPrecharge;

  Bank(Rank rank, BankGroup group, int number, int index) {
    this.rank = rank;
    this.group = group;
    this.number = number;
    this.index = index;
  }

  boolean isOpen() {
    return openRow != NO_ROW;
  }
}
