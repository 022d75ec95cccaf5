package dev.corelocal.uniproc.policy;

/**
 * Chooses the line that the L2 evicts; its key is {@code l2.replacement}. An instance sees the
 * accesses of all cores, and keeps to the threading contract of {@link Policy}.
 */
public interface ReplacementPolicy extends Policy {
  /** Learns the cache's shape, before any other call. A set has at most 64 ways. */
  void start(int sets, int ways, int cores);

  /** Learns that an access found its line in this way. */
  void hit(int set, int way, Access access);

  /** Learns that an access missed, and that its line is now in this way. */
  void fill(int set, int way, Access access);

  /**
   * Returns the way to evict. The cache fills empty ways without asking.
   *
   * @param candidates has a bit for each way that may go, with way 0 lowest: all of them, unless
   *     the cache is partitioned
   */
  int victim(int set, long candidates, Access access);
}
