package dev.corelocal.uniproc.policy;

/**
 * What replacement policies and prefetchers have in common: a periodic call. An instance keeps to
 * the threading contract of {@link Policy}.
 */
public interface CachePolicy extends Policy {
  /**
   * Returns the cycles between two calls of {@link #endPeriod}, or 0 for none. It is asked once,
   * after {@code start}.
   */
  default long periodCycles() {
    return 0;
  }

  /**
   * Learns that the cache's clock has reached a multiple of the period. The call comes just before
   * the first access in or after that cycle, so none comes after the last access.
   */
  default void endPeriod(long cycle) {}
}
