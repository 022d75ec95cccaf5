package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;

/**
 * The stores whose base register may not be ready, oldest first. Under conservative disambiguation,
 * no load passes one. Otherwise, none is noted.
 */
final class UnaddressedStores {
  private final ReorderBuffer rob;
  private final boolean conservative;

  // Rings of the stores' sequence numbers, and of the times of their bases.
  private final long[] stores;
  private final long[] baseTimes;

  private int first;
  private int end;

  UnaddressedStores(Machine machine, ReorderBuffer rob) {
    this.rob = rob;
    conservative = machine.text(Parameter.CORE_DISAMBIGUATION).equals("conservative");
    stores = new long[2 * Integer.highestOneBit(machine.get(Parameter.CORE_LSQ))];
    baseTimes = new long[stores.length];
  }

  /** Notes a store that is being dispatched, unless it has its address already. */
  void add(long store, long baseTime, long now) {
    if (conservative && baseTime > now) {
      // Looking drops the stores that have committed, which leaves room.
      addressTimeBefore(store, now);
      stores[end & (stores.length - 1)] = store;
      baseTimes[end++ & (stores.length - 1)] = baseTime;
    }
  }

  /** Returns when the oldest store before an operation that has no address gets it, or else 0. */
  long addressTimeBefore(long sequence, long now) {
    for (; first != end && stores[first & (stores.length - 1)] < sequence; first++) {
      long time = rob.refresh(baseTimes[first & (stores.length - 1)]);
      if (time > now) {
        return time;
      }
    }
    return 0;
  }

  void squashFrom(long sequence) {
    while (first != end && stores[(end - 1) & (stores.length - 1)] >= sequence) {
      end--;
    }
  }
}
