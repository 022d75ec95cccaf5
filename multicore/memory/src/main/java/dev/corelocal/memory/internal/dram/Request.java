package dev.corelocal.memory.internal.dram;

import org.jspecify.annotations.Nullable;

/** A read or write of one line, from its arrival until its last command. */
final class Request {
  final long line;
  final Bank bank;
  final long row;
  final long arrivalClock;

  /** Who waits for the data, or null for a write. */
  final Dram.@Nullable Read read;

  /** How many requests reached the scheduler before this one. */
  long sequence;

  int burstsLeft;
  RowOutcome outcome = RowOutcome.HIT;

  Request(long line, Bank bank, long row, int bursts, long arrivalClock, Dram.@Nullable Read read) {
    this.line = line;
    this.bank = bank;
    this.row = row;
    this.burstsLeft = bursts;
    this.arrivalClock = arrivalClock;
    this.read = read;
  }

  boolean isWrite() {
    return read == null;
  }

  /** Returns what it needs next, given the state of its bank. */
  Command nextCommand() {
    if (bank.openRow == row) {
      return isWrite() ? Command.WRITE : Command.READ;
    }
    return bank.isOpen() ? Command.PRECHARGE : Command.ACTIVATE;
  }
}
