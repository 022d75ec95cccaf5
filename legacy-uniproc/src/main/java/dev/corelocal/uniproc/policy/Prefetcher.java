package dev.corelocal.uniproc.policy;

import java.util.function.LongConsumer;

/**
 * Brings lines into the L2 before they are read; its key is {@code l2.prefetcher}. An instance sees
 * the reads of one core, and keeps to the threading contract of {@link Policy}.
 */
public interface Prefetcher extends Policy {
  /** Learns {@code l2.line} and {@code l2.prefetch_degree}, before any other call. */
  default void start(int lineBytes, int degree) {}

  /**
   * Sees a read of the L2, and may ask for other lines.
   *
   * @param hit whether the line was in the L2 or on its way there
   * @param prefetch takes the numbers of the lines to fetch, during this call only
   */
  void observe(Access read, boolean hit, LongConsumer prefetch);
}
