package dev.corelocal.uniproc.spi.memory;

/** A process's memory, as a {@link MemoryPolicy} sees it. Change it only while no thread runs. */
public interface GuestMemory {
  /** Puts every MMU, present and future, under a policy, and empties their TLBs. Call it once. */
  void setPolicy(MemoryPolicy policy);

  /** Returns the {@link Page} permissions at any address, which are none if it is not mapped. */
  int pagePermissions(long address);

  /** Whether a permitted access to a page needs no page fault, which would change the tables. */
  boolean isPopulated(long address, boolean writes);

  /** Serves that page fault. Returns false at the memory limit, and beyond the end of a file. */
  boolean populate(long address, boolean writes);

  /** Whether a page's bytes also appear at another address, and may be stored to at either. */
  boolean isAliased(long address);

  /** Replaces the bits of {@code mask} in the aligned word at a physical address. */
  void writeWord(long physical, long value, long mask);

  /** Flushes a page from one MMU's TLB. Does nothing if that MMU's thread has exited. */
  void flushTlb(int mmuId, long page);

  /** Flushes a page from every TLB. */
  void flushAllTlbs(long page);
}
