package dev.corelocal.uniproc.pipeline;

import dev.corelocal.uniproc.cache.MissFile;

/** Puts arriving lines in the L1 caches, and wakes whatever waited for them. */
final class Refill {
  private Refill() {}

  /** Returns whether loads are being let back to the MSHRs, which takes a cycle for each. */
  static boolean step(Datapath core, long now) {
    if (now >= core.misses.nextEventCycle()) {
      takeArrivals(core, now);
    }
    // Waking every blocked load would spend the ports on replays that fail again.
    if (core.window.queue.mayHaveAny(core.mshrFreed) && core.l1d.hasFreeMshr()) {
      core.window.wakeOldest(core.mshrFreed, now);
      return true;
    }
    return false;
  }

  private static void takeArrivals(Datapath core, long now) {
    MissFile misses = core.misses;
    for (int mshr = misses.takeArrival(now);
        mshr != MissFile.NONE;
        mshr = misses.takeArrival(now)) {
      if (core.l1d.owns(mshr)) {
        core.l1d.fill(mshr, now);
        core.window.wakeAll(core.lineArrived(mshr), now);
      } else {
        core.l1i.fill(mshr, now);
        Fetch.lineArrived(now);
      }
    }
  }
}
