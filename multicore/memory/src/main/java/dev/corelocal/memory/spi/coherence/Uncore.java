package dev.corelocal.memory.spi.coherence;

import dev.corelocal.engine.LongResponder;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.stats.Counters;

/**
 * All that the cores share, or one replica of it: a cache, its directory and memory. It answers the
 * port's requests. The other methods are for use while no core runs.
 */
public interface Uncore extends LongResponder {
  /** Takes the lines that cores must give up. */
  @FunctionalInterface
  interface InclusionVictims {
    void backInvalidate(int core, long address);
  }

  /** Returns how many requests it has served, to tell which replica is up to date. */
  long requests();

  /** Returns the shared cache as a core's functional warm-up uses it, before any timed access. */
  WarmableLevel warmedBy(int core);

  /** Adds the counters of the shared cache's policies to a reading. */
  void report(Counters counters);

  /** Delivers the directory's invalidations and downgrades so far. */
  void deliverInvalidations(Directory.Recipients recipients);

  /** Delivers the evictions of an inclusive cache so far. */
  default void deliverBackInvalidations(InclusionVictims victims) {}

  /** Forgets the invalidations of both kinds so far, which it or a replica has delivered. */
  void clearInvalidations();
}
