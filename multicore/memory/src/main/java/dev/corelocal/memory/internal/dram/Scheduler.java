package dev.corelocal.memory.internal.dram;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a channel's commands: first ready, first come, first served (FR-FCFS). Of those that are
 * allowed in the same clock, a refresh goes first, then a read or write, then the oldest request's.
 *
 * <p>It always has the next command planned, with its clock, so no clock in between is simulated.
 */
final class Scheduler {
  private static final long REFRESH_ORDER = -1;
  private static final long ROW_COMMAND_ORDER = 1L << 62;

  private final Channel channel;
  private final int mostOvertakes;
  private final BankQueue[] queues;

  /** The queues that are not empty, in no order. */
  private final BankQueue[] busy;

  /** All requests by age. One that is done stays until it is at the head. */
  private final ArrayDeque<Request> byAge = new ArrayDeque<>();

  private int busyCount;
  private long added;
  private long finished;

  // The plan: a request's command, or else a step of a rank's refresh.
  private long plannedClock;
  private long plannedOrder;
  private @Nullable Request plannedRequest;
  private int plannedRank;

  /** Once {@code mostOvertakes} younger requests have passed one, no more do. */
  Scheduler(Channel channel, int mostOvertakes) {
    this.channel = channel;
    this.mostOvertakes = mostOvertakes;
    queues = new BankQueue[channel.bankCount()];
    busy = new BankQueue[queues.length];
    for (Rank rank : channel.ranks) {
      for (Bank bank : rank.banks) {
        queues[bank.index] = new BankQueue(bank, channel.closesRows);
      }
    }
    plan();
  }

  boolean isEmpty() {
    return busyCount == 0;
  }

  /** Returns the clock of the next command. With no request, refreshes wait to be caught up on. */
  long nextClock() {
    return isEmpty() ? Channel.NEVER : plannedClock;
  }

  /** Moves to a clock no later than {@link #nextClock}, through the refreshes of an idle time. */
  void catchUpTo(long clock) {
    while (plannedClock < clock) {
      issueRefreshCommand();
      channel.skipIdleRefreshes(clock);
      plan();
    }
    channel.waitUntil(clock);
  }

  void add(Request request) {
    request.sequence = added++;
    byAge.add(request);
    BankQueue queue = queues[request.bank.index];
    if (queue.isEmpty()) {
      busy[busyCount++] = queue;
    }
    queue.add(request);
    // A new row hit takes back its bank's precharge. The other banks' offers stand.
    if (plannedRequest != null && plannedRequest.bank == request.bank) {
      plan();
    } else {
      offer(queue, starved());
    }
  }

  /** Sends the command that is planned for {@link #nextClock}. Returns the request that it ends. */
  @Nullable Request issue() {
    Request request = plannedRequest;
    if (request == null) {
      issueRefreshCommand();
    } else {
      issueCommandOf(request);
    }
    plan();
    return request != null && request.burstsLeft == 0 ? request : null;
  }

  private void issueRefreshCommand() {
    Rank rank = channel.ranks[plannedRank];
    channel.continueRefresh(rank, plannedClock);
    for (int i = 0; i < busyCount; i++) {
      if (busy[i].oldest().bank.rank == rank) {
        busy[i].rowChanged();
      }
    }
  }

  private void issueCommandOf(Request request) {
    BankQueue queue = queues[request.bank.index];
    Command command = request.nextCommand();
    if (command == Command.PRECHARGE) {
      channel.precharge(request.bank, plannedClock);
      request.outcome = RowOutcome.CONFLICT;
      queue.rowChanged();
    } else if (command == Command.ACTIVATE) {
      channel.activate(request, plannedClock);
      if (request.outcome == RowOutcome.HIT) {
        request.outcome = RowOutcome.MISS;
      }
      queue.rowChanged();
    } else {
      request.burstsLeft--;
      channel.transfer(command, request.bank, request.burstsLeft == 0, plannedClock);
      if (request.burstsLeft == 0) {
        finish(request, queue);
      }
    }
  }

  private void finish(Request request, BankQueue queue) {
    finished++;
    queue.remove(request);
    if (queue.isEmpty()) {
      int place = 0;
      while (busy[place] != queue) {
        place++;
      }
      busy[place] = busy[--busyCount];
    }
    while (!byAge.isEmpty() && requireNonNull(byAge.peek()).burstsLeft == 0) {
      byAge.remove();
    }
  }

  /** Returns the oldest request, if no other may pass it. */
  private @Nullable Request starved() {
    Request oldest = byAge.peek();
    // All that are older have finished, so the rest of the finished ones have passed it.
    return oldest != null && finished - oldest.sequence >= mostOvertakes ? oldest : null;
  }

  private void plan() {
    plannedClock = Channel.NEVER;
    plannedOrder = REFRESH_ORDER;
    plannedRequest = null;
    for (Rank rank : channel.ranks) {
      long clock = Math.max(rank.earliestRefreshCommand(), channel.nextCommand());
      if (clock < plannedClock) {
        plannedClock = clock;
        plannedRank = rank.number;
      }
    }
    Request starved = starved();
    for (int i = 0; i < busyCount; i++) {
      offer(busy[i], starved);
    }
  }

  private void offer(BankQueue queue, @Nullable Request starved) {
    Request readHit = queue.readHit();
    Request writeHit = queue.writeHit();
    if ((readHit == null && writeHit == null) || (starved != null && starved == queue.oldest())) {
      Request oldest = queue.oldest();
      offer(oldest, oldest.nextCommand());
    } else if (starved == null) {
      if (readHit != null) {
        offer(readHit, Command.READ);
      }
      if (writeHit != null) {
        offer(writeHit, Command.WRITE);
      }
    }
  }

  private void offer(Request request, Command command) {
    Rank rank = request.bank.rank;
    long clock = Math.max(rank.earliest(command, request.bank), channel.nextCommand());
    if (clock > plannedClock || clock >= rank.refreshDue()) {
      return;
    }
    long order = request.sequence + (command.isColumn() ? 0 : ROW_COMMAND_ORDER);
    if (clock < plannedClock || order < plannedOrder) {
      plannedClock = clock;
      plannedOrder = order;
      plannedRequest = request;
    }
  }
}
