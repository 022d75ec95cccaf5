package dev.corelocal.engine.internal.scheduling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lanes that no worker holds, under a queued {@link Layout.Distribution}. Thread-safe.
 *
 * <p>A lane that is put back has its next chance once every other has had one, so that no policy
 * starves the lane that the rest wait for.
 */
final class LaneQueue {
  private record Entry(Lane lane, @Nullable Worker lastWorker) {}

  private final Layout.Distribution policy;
  private final int laneCount;
  private Deque<Entry> due = new ArrayDeque<>();
  private Deque<Entry> putBack = new ArrayDeque<>();

  LaneQueue(Layout.Distribution policy, List<Lane> lanes) {
    this.policy = policy;
    this.laneCount = lanes.size();
    lanes.forEach(lane -> due.add(new Entry(lane, null)));
  }

  int laneCount() {
    return laneCount;
  }

  /** Takes back the worker's lane if it has one, and gives it the next, if any is free. */
  synchronized @Nullable Lane exchange(@Nullable Lane held, Worker worker) {
    if (held != null && !held.isRetired()) {
      if (policy == Layout.Distribution.FIFO) {
        putBack.addLast(new Entry(held, worker));
      } else {
        putBack.addFirst(new Entry(held, worker));
      }
    }
    if (due.isEmpty()) {
      Deque<Entry> empty = due;
      due = putBack;
      putBack = empty;
    }
    Entry next = policy == Layout.Distribution.AFFINITY ? takePreferring(worker) : due.poll();
    if (next == null) {
      return null;
    }
    next.lane().assignTo(worker);
    return next.lane();
  }

  private @Nullable Entry takePreferring(Worker worker) {
    for (Iterator<Entry> entries = due.iterator(); entries.hasNext(); ) {
      Entry entry = entries.next();
      if (entry.lastWorker() == worker) {
        entries.remove();
        return entry;
      }
    }
    return due.poll();
  }
}
