package dev.corelocal.memory.internal.cache;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A cache's misses in flight, of which those that have found no MSHR wait in order. */
final class MissQueue {
  private final int mshrs;
  private final LowerLevel below;
  private final Map<Long, Miss> byAddress = new HashMap<>();
  private final Queue<Miss> waiting = new ArrayDeque<>();
  private int mshrsInUse;

  MissQueue(int mshrs, LowerLevel below) {
    this.mshrs = mshrs;
    this.below = below;
  }

  /** Returns the miss for the line that starts at an address. */
  @Nullable Miss find(long address) {
    return byAddress.get(address);
  }

  /** Notes a miss, which is yet to be sent. */
  void add(Miss miss) {
    byAddress.put(miss.address, miss);
  }

  /** A quarter of the MSHRs are kept for reads that a core waits for. */
  boolean hasRoomForPrefetch() {
    return byAddress.size() < mshrs - mshrs / 4;
  }

  void send(Miss miss, long now) {
    if (mshrsInUse == mshrs) {
      waiting.add(miss);
      return;
    }
    mshrsInUse++;
    miss.isSent = true;
    below.read(miss, now);
  }

  /** Ends a miss, and gives its MSHR to the one that has waited longest. */
  void remove(Miss miss, long now) {
    byAddress.remove(miss.address);
    mshrsInUse--;
    if (!waiting.isEmpty()) {
      send(waiting.remove(), now);
    }
  }
}
