package dev.corelocal.uniproc.policy;

/** An access to the L2. Immutable. */
public interface Access {
  /** What an access is for. */
  enum Kind {
    /** A miss of an L1: a load's, a store's or a fetch's. */
    READ,

    /** A line that a {@link Prefetcher} has asked for. */
    PREFETCH,

    /** A dirty line from an L1. */
    WRITE_BACK
  }

  /** Returns what it is for. */
  Kind kind();

  /** Returns the core that it comes from, counted from 0. */
  int core();

  /** Returns the line's number, which is its physical address divided by {@code l2.line}. */
  long line();

  /**
   * Returns the address of the instruction that missed in the L1. A prefetch has that of the read
   * which set it off, and a write-back has 0.
   */
  long pc();
}
