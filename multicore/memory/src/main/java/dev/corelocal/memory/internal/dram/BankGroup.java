package dev.corelocal.memory.internal.dram;

/** The first clocks at which a bank group's own rules, JEDEC's "long" ones, allow each command. */
final class BankGroup {
  static final int BANKS = 4;

  long nextActivate;
  long nextRead;
  long nextWrite;
}
