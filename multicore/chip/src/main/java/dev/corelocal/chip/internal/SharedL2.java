package dev.corelocal.chip.internal;

import dev.corelocal.uniproc.internal.cache.L2Cache;

/** Where programs lie in the L2 and memory that all cores share. */
public final class SharedL2 {
  private static final long OFFSET_MASK = (1L << L2Cache.ADDRESS_SPACE_BITS) - 1;

  /** An odd number of pages, so that copies of one program start in different sets. */
  private static final long STAGGER_BYTES = 0x9e37L << 12;

  private SharedL2() {}

  /**
   * Gives each address space a range of physical addresses that depends on its number alone. Space
   * 0 is the uniprocessor's.
   */
  public static long physical(long addressSpace, long address) {
    long staggered = address + addressSpace * STAGGER_BYTES;
    return addressSpace << L2Cache.ADDRESS_SPACE_BITS | (staggered & OFFSET_MASK);
  }

  /** Undoes {@link #physical}. */
  static long virtual(long address) {
    return (address - (address >>> L2Cache.ADDRESS_SPACE_BITS) * STAGGER_BYTES) & OFFSET_MASK;
  }
}
