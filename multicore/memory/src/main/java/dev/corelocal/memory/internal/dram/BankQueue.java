package dev.corelocal.memory.internal.dram;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler's requests for one bank, oldest first. It names the one or two that may go next to
 * its {@link RankQueue}: its oldest row hits, or if it has none, its oldest request.
 */
final class BankQueue {
  /** How many row hits may pass an older request for another row. */
  static final int MOST_HITS_PAST_CONFLICT = 16;

  private final Bank bank;
  private final RankQueue candidates;
  private final boolean isInOrder;
  private final List<Request> requests = new ArrayList<>();
  private int hitsPastConflict;
  private @Nullable Request toRead;
  private @Nullable Request toWrite;
  private @Nullable Request toActivate;
  private @Nullable Request toPrecharge;

  /** A queue that is in order lets no row hit pass, as when each access closes its row. */
  BankQueue(Bank bank, RankQueue candidates, boolean isInOrder) {
    this.bank = bank;
    this.candidates = candidates;
    this.isInOrder = isInOrder;
  }

  /** Returns whether the candidates changed. */
  boolean add(Request request) {
    requests.add(request);
    boolean isFirstHit =
        request.row == bank.openRow && (request.isWrite() ? toWrite : toRead) == null;
    if (requests.size() > 1 && !isFirstHit) {
      return false;
    }
    chooseCandidates();
    return true;
  }

  void remove(Request request) {
    if (requests.get(0).row != request.row) {
      hitsPastConflict++;
    }
    requests.remove(request);
    chooseCandidates();
  }

  /** Takes note that the bank has opened or closed a row. */
  void rowChanged() {
    hitsPastConflict = 0;
    chooseCandidates();
  }

  private void chooseCandidates() {
    Request read = oldestHit(false);
    Request write = oldestHit(true);
    Request opener = read == null && write == null && !requests.isEmpty() ? requests.get(0) : null;
    Request activate = bank.isOpen() ? null : opener;
    Request precharge = bank.isOpen() ? opener : null;
    candidates.reads().replace(toRead, read);
    candidates.writes().replace(toWrite, write);
    candidates.activates().replace(toActivate, activate);
    candidates.precharges().replace(toPrecharge, precharge);
    toRead = read;
    toWrite = write;
    toActivate = activate;
    toPrecharge = precharge;
  }

  private @Nullable Request oldestHit(boolean isWrite) {
    boolean mayReorder = !isInOrder && hitsPastConflict < MOST_HITS_PAST_CONFLICT;
    int end = mayReorder ? requests.size() : Math.min(1, requests.size());
    for (int place = 0; place < end; place++) {
      Request request = requests.get(place);
      if (request.row == bank.openRow
          && request.isWrite() == isWrite
          && !(isWrite && followsAccessToItsLine(place))) {
        return request;
      }
    }
    return null;
  }

  /** A write must not pass a read of the data that it replaces. */
  private boolean followsAccessToItsLine(int place) {
    long line = requests.get(place).line;
    for (int older = 0; older < place; older++) {
      if (requests.get(older).line == line) {
        return true;
      }
    }
    return false;
  }
}
