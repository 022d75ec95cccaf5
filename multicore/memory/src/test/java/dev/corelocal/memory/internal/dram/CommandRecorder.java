package dev.corelocal.memory.internal.dram;

import java.util.ArrayList;
import java.util.List;

/** Keeps one channel's commands. */
final class CommandRecorder implements CommandLog {
  /** In place of a bank: the entry stands for a count of refreshes, tREFI apart. */
  static final int IDLE_REFRESHES = -2;

  /** A command for a whole rank has bank -1. */
  record Entry(
      long clock, Command command, int rank, int bank, long row, boolean closes, long count) {
    Entry at(long otherClock) {
      return new Entry(otherClock, command, rank, bank, row, closes, count);
    }
  }

  final List<Entry> entries = new ArrayList<>();

  @Override
  public void bankCommand(
      long clock, Command command, int rank, int bank, long row, boolean autoPrecharge) {
    entries.add(new Entry(clock, command, rank, bank, row, autoPrecharge, 1));
  }

  @Override
  public void rankCommand(long clock, Command command, int rank) {
    entries.add(new Entry(clock, command, rank, -1, -1, false, 1));
  }

  @Override
  public void idleRefreshes(long firstClock, long count, int rank) {
    entries.add(new Entry(firstClock, Command.REFRESH, rank, IDLE_REFRESHES, -1, false, count));
  }

  List<Entry> of(Command command) {
    return entries.stream().filter(entry -> entry.command() == command).toList();
  }
}
