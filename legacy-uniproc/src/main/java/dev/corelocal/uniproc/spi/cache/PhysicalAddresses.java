package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;

/** Where programs lie in the L2 and memory that all cores share. */
public final class PhysicalAddresses {
  private static final long OFFSET_MASK = (1L << L2Cache.ADDRESS_SPACE_BITS) - 1;

  /** An odd number of pages, so that copies of one program start in different sets. */
  private static final long STAGGER_BYTES = 0x9e37L << 12;

  private static final int PAGE_BITS = 12;
  private static final int NUMBER_BITS = L2Cache.ADDRESS_SPACE_BITS - PAGE_BITS;
  private static final long NUMBER_MASK = (1L << NUMBER_BITS) - 1;

  // An odd number, and its inverse modulo 2^64.
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;
  private static final long INVERSE = 0xf1de83e19937733dL;

  private final boolean scatters;

  /** Creates the placement that {@code memory.placement} chooses. */
  public PhysicalAddresses(Machine machine) {
    scatters = machine.text(Parameter.MEMORY_PLACEMENT).equals("scattered");
  }

  /** As {@link #of}, and then scatters the pages within their range if the machine does. */
  public long place(long addressSpace, long address) {
    long contiguous = of(addressSpace, address);
    return scatters ? permutePage(contiguous, MULTIPLIER) : contiguous;
  }

  /** Undoes {@link #place}. */
  public long virtualOf(long address) {
    return toVirtual(scatters ? permutePage(address, INVERSE) : address);
  }

  /** Its steps read the same backwards, so the inverse multiplier undoes it. */
  private static long permutePage(long address, long multiplier) {
    long number = (address >>> PAGE_BITS) & NUMBER_MASK;
    long permuted = fold(fold(fold(number) * multiplier) * multiplier);
    return address ^ (number ^ permuted) << PAGE_BITS;
  }

  /** Mixes a page number's upper half into its lower half. It is its own inverse. */
  private static long fold(long number) {
    long kept = number & NUMBER_MASK;
    return kept ^ kept >>> ((NUMBER_BITS + 1) / 2);
  }

  /**
   * Gives each address space a range of physical addresses that depends on its number alone. Space
   * 0 is the uniprocessor's.
   */
  public static long of(long addressSpace, long address) {
    long staggered = address + addressSpace * STAGGER_BYTES;
    return addressSpace << L2Cache.ADDRESS_SPACE_BITS | (staggered & OFFSET_MASK);
  }

  /** Returns the address space in whose range a physical address lies. */
  public static long addressSpaceOf(long address) {
    return address >>> L2Cache.ADDRESS_SPACE_BITS;
  }

  /** Undoes {@link #of}. */
  public static long toVirtual(long address) {
    return (address - (address >>> L2Cache.ADDRESS_SPACE_BITS) * STAGGER_BYTES) & OFFSET_MASK;
  }
}
