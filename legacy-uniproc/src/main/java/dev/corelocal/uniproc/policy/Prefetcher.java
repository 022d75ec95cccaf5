package dev.corelocal.uniproc.policy;

import java.util.function.LongConsumer;

/**
 * Brings lines into a cache before they are read; its keys are {@code l1d.prefetcher}, {@code
 * l2.prefetcher} and {@code l3.prefetcher}. An instance sees the reads of one core at one level,
 * and keeps to the threading contract of {@link Policy}.
 */
public interface Prefetcher extends CachePolicy {
  /** Learns the level's line size and {@code prefetch_degree}, before the first access. */
  default void start(int lineBytes, int degree) {}

  /**
   * Sees a read of the cache, and may ask for other lines.
   *
   * @param hit whether the line was in the cache or on its way there
   * @param prefetch takes the numbers of the lines to fetch, during this call only
   */
  void observe(Access read, boolean hit, LongConsumer prefetch);

  /** Learns that the read which it is about to observe is the first of a prefetched line. */
  default void prefetchUsed(Access read) {}

  /**
   * Learns that a line has arrived, for a {@code READ} that missed or for its own {@code PREFETCH}.
   * A request that the cache dropped never arrives.
   */
  default void lineArrived(Access access) {}
}
