package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.MshrFile;

/** Puts arriving lines in the L1 caches, and wakes whatever waited for them. */
final class Refill {
  private Refill() {}

  /** Returns whether loads are being let back to the MSHRs, which takes a cycle for each. */
  static boolean step(Datapath core, long now) {
    return (now >= core.misses.nextEventCycle() || core.window.queue.mayHaveAny(core.mshrFreed))
        && refill(core, now);
  }

  private static boolean refill(Datapath core, long now) {
    if (now >= core.misses.nextEventCycle()) {
      takeArrivals(core.shared, now);
    }
    // Waking every blocked load would spend the ports on replays that fail again.
    if (core.window.queue.mayHaveAny(core.mshrFreed) && core.l1d.hasFreeMshr()) {
      core.window.wakeOldest(core.mshrFreed, now);
      return true;
    }
    return false;
  }

  static void takeArrivals(SharedStructures shared, long now) {
    MshrFile misses = shared.misses;
    for (int mshr = misses.takeArrival(now);
        mshr != MshrFile.NONE;
        mshr = misses.takeArrival(now)) {
      if (shared.l1d.owns(mshr)) {
        shared.l1d.fill(mshr, now);
        for (Datapath thread : shared.threads) {
          thread.window.wakeAll(thread.lineArrived(mshr), now);
        }
      } else {
        shared.l1i.fill(mshr, now);
        for (Datapath thread : shared.threads) {
          Fetch.lineArrived(thread, now);
        }
      }
    }
  }

  /**
   * Starts the miss of a thread's oldest instruction, if that lacked only a free MSHR, which there
   * now is. Returns whether it was such an instruction.
   */
  static boolean startOldestMiss(Datapath core, long now) {
    Operation oldest = core.rob.at(core.rob.head);
    if (core.rob.isEmpty() || !oldest.accessesMemory()) {
      return false;
    } else if (oldest.doneTime < now && oldest.writesMemory() && oldest.translated) {
      return MemoryAccess.writeCache(core, oldest, now) != L1Cache.HIT;
    } else if (oldest.doneTime < Operation.NEVER || oldest.waitingPlace != core.mshrFreed) {
      return false;
    }
    core.window.squash(oldest, core.rob.head, now);
    int outcome = MemoryAccess.readCache(core, oldest, now);
    core.window.awaitSet(
        oldest, outcome == L1Cache.HIT ? core.window.queue.setAt(now) : core.lineArrived(outcome));
    return true;
  }
}
