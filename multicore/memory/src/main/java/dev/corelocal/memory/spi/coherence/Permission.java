package dev.corelocal.memory.spi.coherence;

/** What the directory lets a core do with a block. */
public enum Permission {
  /** Nothing: its lines are Invalid. */
  NONE,
  /** Read it: its lines are Shared. */
  READ,
  /** Read and write it: its lines may be Exclusive or Modified. */
  WRITE;

  /** Whether it is at least another. */
  public boolean allows(Permission needed) {
    return compareTo(needed) >= 0;
  }

  /** Returns the lesser of the two. */
  public Permission atMost(Permission limit) {
    return compareTo(limit) <= 0 ? this : limit;
  }
}
