package dev.corelocal.memory.internal.dram;

import static java.lang.Math.max;

import java.util.Arrays;

/**
 * The timing rules of a rank. Each command puts off the first clocks at which others are allowed,
 * in its bank, its bank group and the rank, so asking whether one is allowed takes no search.
 */
final class Rank {
  private static final int ACTIVATES_IN_WINDOW = 4;

  final int number;
  final Bank[] banks;

  private final Timing timing;

  /** When each of the last four activates leaves the tFAW window. A ring. */
  private final long[] windowEnds = new long[ACTIVATES_IN_WINDOW];

  private int oldestInWindow;
  private int openBanks;
  private long nextActivate;
  private long nextRead;
  private long nextWrite;
  private long nextPrecharge;
  private long nextPrechargeAll;
  private long nextRefresh;
  private long refreshDue;

  Rank(Timing timing, int number, long firstRefreshClock) {
    this.timing = timing;
    this.number = number;
    refreshDue = firstRefreshClock;
    BankGroup[] groups = new BankGroup[timing.bankGroups()];
    Arrays.setAll(groups, group -> new BankGroup());
    int count = groups.length * BankGroup.BANKS;
    banks = new Bank[count];
    for (int bank = 0; bank < count; bank++) {
      banks[bank] = new Bank(this, groups[bank % groups.length], bank, number * count + bank);
    }
  }

  /** Returns the clock before which none of its banks may take a command. */
  long earliest(Command command) {
    if (command.isColumn()) {
      return command == Command.READ ? nextRead : nextWrite;
    }
    return command == Command.ACTIVATE ? nextActivate : nextPrecharge;
  }

  /** Returns the first clock at which a command for one bank is allowed. */
  long earliest(Command command, Bank bank) {
    if (command == Command.ACTIVATE) {
      return max(bank.nextActivate, max(bank.group.nextActivate, nextActivate));
    }
    if (command == Command.READ) {
      return max(bank.nextColumn, max(bank.group.nextRead, nextRead));
    }
    if (command == Command.WRITE) {
      return max(bank.nextColumn, max(bank.group.nextWrite, nextWrite));
    }
    return max(bank.nextPrecharge, nextPrecharge);
  }

  void activate(Bank bank, long row, long clock) {
    bank.openRow = row;
    openBanks++;
    bank.nextColumn = clock + timing.rcd();
    keepOpen(bank, clock + timing.ras());
    bank.group.nextActivate = clock + timing.rrdL();
    windowEnds[oldestInWindow] = clock + timing.faw();
    oldestInWindow = (oldestInWindow + 1) % ACTIVATES_IN_WINDOW;
    nextActivate = max(clock + timing.rrdS(), windowEnds[oldestInWindow]);
  }

  /** Returns the clock at which the data ends. */
  long read(Bank bank, long clock) {
    long dataEnd = clock + timing.readClocks();
    keepOpen(bank, clock + timing.rtp());
    bank.group.nextRead = clock + timing.ccdL();
    bank.group.nextWrite = max(bank.group.nextWrite, clock + timing.ccdL());
    nextRead = clock + timing.burst();
    nextWrite = max(nextWrite, clock + timing.burst());
    return dataEnd;
  }

  /** Returns the clock at which the data ends. */
  long write(Bank bank, long clock) {
    long dataEnd = clock + timing.cwl() + timing.burst();
    keepOpen(bank, dataEnd + timing.wr());
    bank.group.nextWrite = clock + timing.ccdLWrite();
    bank.group.nextRead = dataEnd + timing.wtrL();
    nextWrite = clock + timing.burst();
    nextRead = max(nextRead, dataEnd + timing.wtrS());
    return dataEnd;
  }

  /** Keeps this rank's next burst clear of one that any rank has on the channel's data bus. */
  void yieldDataBus(Rank user, Command command, long dataEnd) {
    int gap = user == this ? 0 : timing.rankGap();
    int gapToWrite = command == Command.READ ? max(gap, timing.readToWriteGap()) : gap;
    nextRead = max(nextRead, dataEnd + gap - timing.cl());
    nextWrite = max(nextWrite, dataEnd + gapToWrite - timing.cwl());
  }

  void precharge(Bank bank, long clock) {
    close(bank, clock);
    nextPrecharge = clock + timing.ppd();
  }

  /** Closes a row as soon as that is allowed, with no command. */
  void autoPrecharge(Bank bank) {
    close(bank, bank.nextPrecharge);
  }

  /** Returns the clock from which the rank takes no command but those of its refresh. */
  long refreshDue() {
    return refreshDue;
  }

  Command nextRefreshCommand() {
    return openBanks > 0 ? Command.PRECHARGE_ALL : Command.REFRESH;
  }

  /** Returns the first clock for {@link #nextRefreshCommand}. */
  long earliestRefreshCommand() {
    return max(refreshDue, openBanks > 0 ? max(nextPrechargeAll, nextPrecharge) : nextRefresh);
  }

  void prechargeAll(long clock) {
    for (Bank bank : banks) {
      if (bank.isOpen()) {
        precharge(bank, clock);
      }
    }
  }

  void refresh(long clock) {
    nextRefresh = clock + timing.rfc();
    nextActivate = max(nextActivate, nextRefresh);
    refreshDue += timing.refi();
  }

  /** Whether nothing in the rank can delay its next refresh. */
  boolean isReadyForRefresh() {
    return openBanks == 0 && nextRefresh <= refreshDue;
  }

  /** Passes over all but the last of the refreshes that are due by a clock, and counts them. */
  long skipRefreshes(long clock) {
    long count = max(0, clock - refreshDue) / timing.refi();
    refreshDue += count * timing.refi();
    return count;
  }

  private void keepOpen(Bank bank, long untilClock) {
    bank.nextPrecharge = max(bank.nextPrecharge, untilClock);
    nextPrechargeAll = max(nextPrechargeAll, untilClock);
  }

  private void close(Bank bank, long clock) {
    bank.openRow = Bank.NO_ROW;
    openBanks--;
    bank.nextActivate = clock + timing.rp();
    nextRefresh = max(nextRefresh, bank.nextActivate);
  }
}
