package dev.corelocal.uniproc.policy;

/** An access to a cache. Immutable. */
public interface Access {
  /** What an access is for. */
  enum Kind {
    /** A load, a store or a fetch, which has missed in any caches above this one. */
    READ,

    /** A line that a {@link Prefetcher} has asked for. */
    PREFETCH,

    /** A line that the cache above has evicted. It is dirty, unless this cache is exclusive. */
    WRITE_BACK
  }

  /** Returns what it is for. */
  Kind kind();

  /** Returns the core that it comes from, counted from 0. In a core's own cache, it is 0. */
  int core();

  /** Returns the line's number, which is its address divided by the cache's line size. */
  long line();

  /**
   * Returns the address of the instruction that made it. A prefetch has that of the read which set
   * it off, and a write-back has 0.
   */
  long pc();
}
