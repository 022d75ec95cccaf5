package dev.corelocal.uniproc.spi.cache;

/**
 * A core's connection to whatever is behind its L1 caches.
 *
 * <p>As in hardware, a request and its answer are separate events. The core collects an answer no
 * sooner than the L2's least latency after its request, and a write-back has no answer.
 */
public interface L2Link {
  /** Asks for the line that holds an address, for the instruction at {@code pc}. */
  void read(long address, long pc, long now);

  /** Hands over a dirty line. */
  void writeBack(long address, long now);

  /**
   * Returns the cycle from which the oldest answer can be collected. A link to an L2 with a clock
   * of its own converts between the clocks, and may name a later cycle when it is asked again.
   */
  default long answerCycle(long requestCycle, int l2LatencyCycles) {
    return requestCycle + l2LatencyCycles;
  }

  /** Returns the {@link L2Answer} to the oldest read that has not been collected. */
  long collect();

  /**
   * Warms the L2 with the misses of a slice of functional warm-up, whose addresses are physical. A
   * link has no need of this if whoever built the L2 warms it.
   */
  default void warm(MissLog misses) {
    throw new UnsupportedOperationException("the L2 is not warmed through " + this);
  }

  /** Called once, when the core builds its data cache, which a link may give a miss handler. */
  default void attach(L1Cache dataCache) {}

  /** Called once, when the core builds its instruction cache. */
  default void attachInstructionCache(L1Cache cache) {}

  /** Returns what a functional warm-up finds below the L1s: any cache of its own, then this. */
  default WarmableLevel warmedAbove(WarmableLevel shared) {
    return shared;
  }
}
