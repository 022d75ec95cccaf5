package dev.corelocal.memory.internal.dram;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler's requests for one bank, oldest first. It keeps the one or two that may go next, so
 * that the scheduler looks at banks and not at every request.
 */
final class BankQueue {
  /** How many row hits may pass an older request for another row. */
  static final int MOST_HITS_PAST_CONFLICT = 16;

  private final Bank bank;
  private final boolean isInOrder;
  private final List<Request> requests = new ArrayList<>();
  private int hitsPastConflict;
  private @Nullable Request readHit;
  private @Nullable Request writeHit;

  /** A queue that is in order lets no row hit pass, as when each access closes its row. */
  BankQueue(Bank bank, boolean isInOrder) {
    this.bank = bank;
    this.isInOrder = isInOrder;
  }

  boolean isEmpty() {
    return requests.isEmpty();
  }

  Request oldest() {
    return requests.get(0);
  }

  /** Returns the oldest read that may use the open row. */
  @Nullable Request readHit() {
    return readHit;
  }

  /** Returns the oldest write that may use the open row. */
  @Nullable Request writeHit() {
    return writeHit;
  }

  void add(Request request) {
    requests.add(request);
    if (requests.size() == 1 || mayReorder()) {
      offerAsHit(requests.size() - 1);
    }
  }

  void remove(Request request) {
    if (oldest().row != request.row) {
      hitsPastConflict++;
    }
    requests.remove(request);
    findHits();
  }

  /** Takes note that the bank has opened or closed a row. */
  void rowChanged() {
    hitsPastConflict = 0;
    findHits();
  }

  private boolean mayReorder() {
    return !isInOrder && hitsPastConflict < MOST_HITS_PAST_CONFLICT;
  }

  private void findHits() {
    readHit = null;
    writeHit = null;
    if (bank.isOpen()) {
      int candidates = mayReorder() ? requests.size() : Math.min(1, requests.size());
      for (int place = 0; place < candidates; place++) {
        offerAsHit(place);
      }
    }
  }

  private void offerAsHit(int place) {
    Request request = requests.get(place);
    if (request.row != bank.openRow) {
      return;
    }
    if (!request.isWrite()) {
      if (readHit == null) {
        readHit = request;
      }
    } else if (writeHit == null && !followsAccessToItsLine(place)) {
      writeHit = request;
    }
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
