package dev.corelocal.uniproc.pipeline;

import dev.corelocal.uniproc.cache.MissFile;

/** Puts arriving lines in the L1 caches, and wakes whatever waited for them. */
final class Refill {
  private Refill() {}

  /** Returns whether loads are being let back to the MSHRs, which takes a cycle for each. */
  static boolean step(long now) {
    if (now >= Datapath.misses.nextEventCycle()) {
      takeArrivals(now);
    }
    // Waking every blocked load would spend the ports on replays that fail again.
    if (Datapath.window.hasWaiters(Datapath.mshrFreed) && Datapath.l1d.hasFreeMshr()) {
      Datapath.window.wakeOldest(Datapath.mshrFreed, now);
      return true;
    }
    return false;
  }

  private static void takeArrivals(long now) {
    MissFile misses = Datapath.misses;
    for (int mshr = misses.takeArrival(now);
        mshr != MissFile.NONE;
        mshr = misses.takeArrival(now)) {
      if (Datapath.l1d.owns(mshr)) {
        Datapath.l1d.fill(mshr, now);
        Datapath.window.wakeAll(Datapath.lineArrived + mshr, now);
      } else {
        Datapath.l1i.fill(mshr, now);
        Fetch.lineArrived(now);
      }
    }
  }
}
