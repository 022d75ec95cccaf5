package dev.corelocal.memory.internal.dram;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;

/** The ranks on one command bus and one data bus. It carries out commands, and chooses none. */
final class Channel {
  /** The clock of what will not happen. */
  static final long NEVER = Long.MAX_VALUE;

  final Rank[] ranks;
  final boolean closesRows;

  private final Timing timing;
  private final CommandLog log;
  private long nextCommand;

  Channel(Machine machine, Timing timing, CommandLog log) {
    this.timing = timing;
    this.log = log;
    closesRows = machine.text(Parameter.MEMORY_PAGE_POLICY).equals("closed");
    boolean isRefreshed = machine.isTrue(Parameter.MEMORY_REFRESH);
    ranks = new Rank[machine.get(Parameter.MEMORY_RANKS)];
    for (int rank = 0; rank < ranks.length; rank++) {
      // The ranks take turns, so that the others can work while one is refreshed.
      long firstRefresh = (rank + 1L) * timing.refi() / ranks.length;
      ranks[rank] = new Rank(timing, rank, isRefreshed ? firstRefresh : NEVER);
    }
  }

  int bankCount() {
    return ranks.length * ranks[0].banks.length;
  }

  /** Returns the first clock at which the command bus is free. */
  long nextCommand() {
    return nextCommand;
  }

  /** Leaves the command bus unused before a clock. */
  void waitUntil(long clock) {
    nextCommand = Math.max(nextCommand, clock);
  }

  void activate(Request request, long clock) {
    request.bank.rank.activate(request.bank, request.row, clock);
    sent(Command.ACTIVATE, request.bank, request.row, clock, false);
  }

  void precharge(Bank bank, long clock) {
    sent(Command.PRECHARGE, bank, bank.openRow, clock, false);
    bank.rank.precharge(bank, clock);
  }

  /** Reads or writes one burst of an open row. */
  void transfer(Command command, Bank bank, boolean isLastOfLine, long clock) {
    Rank user = bank.rank;
    long dataEnd = command == Command.READ ? user.read(bank, clock) : user.write(bank, clock);
    for (Rank rank : ranks) {
      rank.yieldDataBus(user, command, dataEnd);
    }
    boolean autoPrecharge = closesRows && isLastOfLine;
    sent(command, bank, bank.openRow, clock, autoPrecharge);
    if (autoPrecharge) {
      user.autoPrecharge(bank);
    }
  }

  /** Sends the next command of a rank's refresh. */
  void continueRefresh(Rank rank, long clock) {
    Command command = rank.nextRefreshCommand();
    if (command == Command.REFRESH) {
      rank.refresh(clock);
    } else {
      rank.prechargeAll(clock);
    }
    nextCommand = clock + 1;
    log.rankCommand(clock, command, rank.number);
  }

  /**
   * Passes over the refreshes of a channel that has no request before a clock. Once no refresh is
   * late, none of the following is, and only each rank's last one can affect a request.
   */
  void skipIdleRefreshes(long clock) {
    for (Rank rank : ranks) {
      if (!rank.isReadyForRefresh() || nextCommand > rank.refreshDue()) {
        return;
      }
    }
    for (Rank rank : ranks) {
      long first = rank.refreshDue();
      long count = rank.skipRefreshes(clock);
      if (count > 0) {
        log.idleRefreshes(first, count, rank.number);
      }
    }
  }

  private void sent(Command command, Bank bank, long row, long clock, boolean autoPrecharge) {
    nextCommand = clock + (command == Command.PRECHARGE ? 1 : timing.longCommand());
    log.bankCommand(clock, command, bank.rank.number, bank.number, row, autoPrecharge);
  }
}
