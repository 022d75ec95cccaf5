package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.spi.stats.Counters;

/**
 * What an {@link L1Cache} does about its misses: what it asks of the next level, and how it
 * installs the line that comes back. Hits never reach it.
 *
 * <p>An {@code index} is the number of an entry in the cache's {@link PendingLines}. For a data
 * cache, that is also the number of the MSHR in the {@link MshrFile}.
 */
public interface MissHandler {
  /**
   * Whether an access that missed in the tags counts as a hit all the same, because the handler
   * holds the line in a buffer of its own.
   */
  default boolean hitsInBuffer(long line, boolean isStore, long now) {
    return false;
  }

  /** Sends the request for a miss or a prefetch that has just taken an MSHR. */
  void request(int index, long pc, long now);

  /**
   * Installs the line that has arrived for an MSHR. Returns true if the miss is over, and false if
   * the handler has sent another request on the same MSHR.
   */
  boolean fill(int index, long now);

  /** Says that the cache has given up a line that no other has replaced. */
  default void noteEvicted(long line, long now) {}

  /** Adds the handler's own counters to a reading. */
  default void report(Counters counters) {}
}
