package dev.corelocal.memory.internal.dram;

import dev.corelocal.memory.internal.dram.CommandRecorder.Entry;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Checks one channel's commands against the JEDEC rules. Where the model looks forward to when a
 * command will be allowed, this looks back from each command to the earlier ones.
 */
final class ProtocolChecker {
  /** The least distances between commands. */
  enum Spacing {
    COMMAND_BUS,
    T_RCD,
    T_RAS,
    T_RP,
    T_RTP,
    T_WR,
    T_PPD,
    T_RRD_S,
    T_RRD_L,
    T_FAW,
    T_CCD_S,
    T_CCD_L,
    T_CCD_L_WR,
    T_WTR_S,
    T_WTR_L,
    READ_TO_WRITE,
    RANK_SWITCH,
    T_RP_BEFORE_REFRESH,
    T_RFC
  }

  private static final long LONG_AGO = -1_000_000;

  /** When a bank, a group or a rank last had each command. */
  private static final class History {
    long activate = LONG_AGO;
    long read = LONG_AGO;
    long write = LONG_AGO;
    long precharge = LONG_AGO;
  }

  private static final class RankHistory {
    final History all = new History();
    final Map<Integer, History> groups = new HashMap<>();
    final Map<Integer, History> banks = new HashMap<>();
    final Map<Integer, Long> openRows = new HashMap<>();
    final List<Long> activates = new ArrayList<>();
    long lastClosing = LONG_AGO;
    long lastRefresh = LONG_AGO;
    long refreshes;
  }

  /** The names of the rules that were broken, each with its command. */
  final List<String> violations = new ArrayList<>();

  /** For each rule, the place in the log of a command that kept it with no clock to spare. */
  final Map<Spacing, Integer> tight = new EnumMap<>(Spacing.class);

  private final DataSheet sheet;
  private final boolean isRefreshed;
  private final List<RankHistory> ranks;
  private final List<Entry> log;
  private int place;
  private Entry previous;

  ProtocolChecker(Map<String, String> keys, List<Entry> log) {
    this.log = log;
    sheet = new DataSheet(keys);
    isRefreshed = !"false".equals(keys.get("memory.refresh"));
    int count = Integer.parseInt(keys.get("memory.ranks"));
    ranks = IntStream.range(0, count).mapToObj(rank -> new RankHistory()).toList();
    for (; place < log.size(); place++) {
      check(log.get(place));
    }
  }

  private void check(Entry entry) {
    RankHistory rank = ranks.get(entry.rank());
    if (entry.bank() == CommandRecorder.IDLE_REFRESHES) {
      refresh(rank, entry);
      return;
    }
    if (previous != null) {
      boolean isTwoClocks =
          sheet.isDdr5 && previous.bank() >= 0 && previous.command() != Command.PRECHARGE;
      require(Spacing.COMMAND_BUS, previous.clock(), isTwoClocks ? 2 : 1);
    }
    previous = entry;
    switch (entry.command()) {
      case ACTIVATE -> activate(rank, entry);
      case READ, WRITE -> transfer(rank, entry);
      case PRECHARGE -> precharge(rank, List.of(entry.bank()), entry);
      case PRECHARGE_ALL -> precharge(rank, List.copyOf(rank.openRows.keySet()), entry);
      case REFRESH -> refresh(rank, entry);
    }
    // The standard lets eight refreshes be put off. The model claims to put off none for long.
    long owed = entry.clock() / sheet.tRefi - rank.refreshes;
    require(!isRefreshed || owed <= 1, "T_REFI");
  }

  private void activate(RankHistory rank, Entry entry) {
    History bank = bank(rank, entry.bank());
    History group = group(rank, entry.bank());
    require(rank.openRows.put(entry.bank(), entry.row()) == null, "BANK_IS_OPEN");
    require(Spacing.T_RFC, rank.lastRefresh, sheet.tRfc);
    require(Spacing.T_RP, bank.precharge, sheet.tRp);
    require(Spacing.T_RRD_L, group.activate, sheet.tRrdL);
    require(Spacing.T_RRD_S, rank.all.activate, sheet.tRrdS);
    if (rank.activates.size() >= 4) {
      require(Spacing.T_FAW, rank.activates.get(rank.activates.size() - 4), sheet.tFaw);
    }
    rank.activates.add(entry.clock());
    List.of(bank, group, rank.all).forEach(it -> it.activate = entry.clock());
  }

  private void transfer(RankHistory rank, Entry entry) {
    History bank = bank(rank, entry.bank());
    History group = group(rank, entry.bank());
    boolean isRead = entry.command() == Command.READ;
    int burst = sheet.burstLength / 2;
    require(Long.valueOf(entry.row()).equals(rank.openRows.get(entry.bank())), "ROW_IS_NOT_OPEN");
    require(Spacing.T_RCD, bank.activate, sheet.tRcd);
    require(Spacing.T_CCD_S, Math.max(rank.all.read, rank.all.write), sheet.tCcdS);
    require(Spacing.T_CCD_L, Math.max(group.read, group.write), sheet.tCcdL);
    int toData = isRead ? sheet.cl : sheet.cwl;
    for (RankHistory other : ranks) {
      if (other != rank) {
        require(Spacing.RANK_SWITCH, other.all.read, sheet.cl + burst + sheet.tRtrs - toData);
        require(Spacing.RANK_SWITCH, other.all.write, sheet.cwl + burst + sheet.tRtrs - toData);
      }
      if (!isRead) {
        require(Spacing.READ_TO_WRITE, other.all.read, sheet.readToWrite);
      }
    }
    if (isRead) {
      require(Spacing.T_WTR_S, rank.all.write, sheet.cwl + burst + sheet.tWtrS);
      require(Spacing.T_WTR_L, group.write, sheet.cwl + burst + sheet.tWtrL);
      List.of(bank, group, rank.all).forEach(it -> it.read = entry.clock());
    } else {
      require(Spacing.T_CCD_L_WR, group.write, sheet.tCcdLWr);
      List.of(bank, group, rank.all).forEach(it -> it.write = entry.clock());
    }
    if (entry.closes()) {
      long recovered = isRead ? entry.clock() + sheet.tRtp : entry.clock() + writeRecovery();
      close(rank, entry.bank(), Math.max(recovered, bank.activate + sheet.tRas));
    }
  }

  private void precharge(RankHistory rank, List<Integer> banks, Entry entry) {
    require(Spacing.T_PPD, rank.all.precharge, sheet.tPpd);
    rank.all.precharge = entry.clock();
    for (int number : banks) {
      History bank = bank(rank, number);
      require(rank.openRows.containsKey(number), "ROW_IS_NOT_OPEN");
      require(Spacing.T_RAS, bank.activate, sheet.tRas);
      require(Spacing.T_RTP, bank.read, sheet.tRtp);
      require(Spacing.T_WR, bank.write, writeRecovery());
      close(rank, number, entry.clock());
    }
  }

  private void refresh(RankHistory rank, Entry entry) {
    require(isRefreshed, "REFRESH_IS_OFF");
    require(rank.openRows.isEmpty(), "BANK_IS_OPEN");
    require(Spacing.T_RP_BEFORE_REFRESH, rank.lastClosing, sheet.tRp);
    require(Spacing.T_RFC, rank.lastRefresh, sheet.tRfc);
    rank.lastRefresh = entry.clock() + (entry.count() - 1) * sheet.tRefi;
    rank.refreshes += entry.count();
    require(rank.refreshes <= rank.lastRefresh / sheet.tRefi + 1, "TOO_MANY_REFRESHES");
  }

  private void close(RankHistory rank, int bank, long clock) {
    rank.openRows.remove(bank);
    bank(rank, bank).precharge = clock;
    rank.lastClosing = Math.max(rank.lastClosing, clock);
  }

  private int writeRecovery() {
    return sheet.cwl + sheet.burstLength / 2 + sheet.tWr;
  }

  private static History bank(RankHistory rank, int bank) {
    return rank.banks.computeIfAbsent(bank, it -> new History());
  }

  private History group(RankHistory rank, int bank) {
    return rank.groups.computeIfAbsent(bank % sheet.groups, it -> new History());
  }

  private void require(Spacing rule, long earlierClock, int clocks) {
    long spare = log.get(place).clock() - earlierClock - clocks;
    if (spare == 0) {
      tight.putIfAbsent(rule, place);
    }
    require(spare >= 0, rule.name());
  }

  private void require(boolean isKept, String rule) {
    if (!isKept) {
      violations.add(rule + " by " + log.get(place));
    }
  }
}
