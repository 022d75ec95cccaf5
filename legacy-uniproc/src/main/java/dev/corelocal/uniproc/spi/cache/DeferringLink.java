package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.spi.stats.Counters;

/**
 * A link that may not know when a line will come until shortly before it does, as with DRAM that
 * reorders its requests. It has events of its own, and gives its answers in any order, to {@link
 * MshrFile#takeAnswer}.
 */
public interface DeferringLink extends L2Link {
  /** Called once, when the core builds its MSHRs. */
  void connect(MshrFile mshrFile);

  /** Starts the request that has just been made, whose answer is for this MSHR. */
  void start(int mshr, long now);

  /** Returns the next cycle in which it has work, or {@link Long#MAX_VALUE}. */
  long nextEventCycle();

  /** Does the work that is due. */
  void advanceTo(long now);

  /** Returns where the line of an MSHR comes from, as far as the core knows yet. */
  LineSource sourceOf(int mshr);

  /** Adds its counters for the selected hardware thread to a reading. */
  void report(Counters counters);

  @Override
  default long collect() {
    throw new UnsupportedOperationException("the answers of " + this + " are not collected");
  }
}
