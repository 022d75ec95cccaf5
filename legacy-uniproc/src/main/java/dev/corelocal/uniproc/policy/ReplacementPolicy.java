package dev.corelocal.uniproc.policy;

/**
 * Chooses the line that a cache evicts; its keys are {@code l1d.replacement}, {@code
 * l2.replacement} and {@code l3.replacement}. An instance sees all the accesses to one cache, and
 * keeps to the threading contract of {@link Policy}.
 *
 * <p>A look-up calls {@link #hit} or {@link #missed}. Putting a line in calls {@link #bypasses},
 * {@link #waysToFill}, then {@link #victim} and {@link #evicted} if none of those ways is empty,
 * and last {@link #fill}. Other accesses may come between a miss and its fill.
 */
public interface ReplacementPolicy extends CachePolicy {
  /** Learns the cache's shape, before the first access. A set has at most 64 ways. */
  void start(int sets, int ways, int cores);

  /** Learns that an access found its line in this way. */
  void hit(int set, int way, Access access);

  /** Learns that an access missed, and that its line is now in this way. */
  void fill(int set, int way, Access access);

  /**
   * Returns the way to evict. The cache fills empty ways without asking.
   *
   * @param candidates has a bit for each way that may go, with way 0 lowest: all of them, unless
   *     the cache is partitioned or {@link #waysToFill} gave fewer
   */
  int victim(int set, long candidates, Access access);

  /** Learns that an access did not find its line. */
  default void missed(int set, Access access) {}

  /**
   * Returns whether a line that missed stays out of the cache. A cache that must hold the line,
   * such as an inclusive L3, does not ask.
   */
  default boolean bypasses(int set, Access access) {
    return false;
  }

  /**
   * Returns a bit for each way in which a new line may go: at least one, and only allowed ones. The
   * answer may differ from call to call, which is how a policy repartitions a cache.
   *
   * @param allowed the ways that the level's {@code partition} gives the access's core
   */
  default long waysToFill(int set, long allowed, Access access) {
    return allowed;
  }

  /** Learns that the line in this way is making room for that of an access. */
  default void evicted(int set, int way, long line, Access cause) {}

  /** Learns that this way is empty, since its line has been invalidated or has moved up a level. */
  default void invalidated(int set, int way, long line) {}
}
