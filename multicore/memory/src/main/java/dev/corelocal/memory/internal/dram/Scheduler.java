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
  private final RankQueue[] rankQueues;
  private final BankQueue[] queues;

  /** All requests by age. One that is done stays until it is at the head. */
  private final ArrayDeque<Request> byAge = new ArrayDeque<>();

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
    rankQueues = new RankQueue[channel.ranks.length];
    for (Rank rank : channel.ranks) {
      rankQueues[rank.number] = RankQueue.of(rank);
      for (Bank bank : rank.banks) {
        queues[bank.index] = new BankQueue(bank, rankQueues[rank.number], channel.closesRows);
      }
    }
    plan();
  }

  boolean isEmpty() {
    return added == finished;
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
    if (queues[request.bank.index].add(request)) {
      plan();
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
    boolean closesRows = rank.nextRefreshCommand() == Command.PRECHARGE_ALL;
    channel.continueRefresh(rank, plannedClock);
    if (closesRows && !isEmpty()) {
      for (Bank bank : rank.banks) {
        queues[bank.index].rowChanged();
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
    if (starved != null) {
      offer(starved, starved.nextCommand());
    }
    for (RankQueue queue : rankQueues) {
      if (starved == null) {
        offerAll(queue.reads(), queue.rank(), Command.READ);
        offerAll(queue.writes(), queue.rank(), Command.WRITE);
      }
      offerAll(queue.activates(), queue.rank(), Command.ACTIVATE);
      offerAll(queue.precharges(), queue.rank(), Command.PRECHARGE);
    }
  }

  private void offerAll(Candidates candidates, Rank rank, Command command) {
    if (candidates.size() == 0) {
      return;
    }
    long soonest = Math.max(rank.earliest(command), channel.nextCommand());
    if (soonest > plannedClock || soonest >= rank.refreshDue()) {
      return;
    }
    for (int place = 0; place < candidates.size(); place++) {
      // No younger one can beat a request that only its rank holds up.
      if (offer(candidates.get(place), command) == soonest) {
        return;
      }
    }
  }

  /** Plans a command if it beats the planned one. Returns the first clock that it is allowed. */
  private long offer(Request request, Command command) {
    Rank rank = request.bank.rank;
    long clock = Math.max(rank.earliest(command, request.bank), channel.nextCommand());
    long order = request.sequence + (command.isColumn() ? 0 : ROW_COMMAND_ORDER);
    boolean isBetter = clock < plannedClock || (clock == plannedClock && order < plannedOrder);
    if (isBetter && clock < rank.refreshDue()) {
      plannedClock = clock;
      plannedOrder = order;
      plannedRequest = request;
    }
    return clock;
  }
}
