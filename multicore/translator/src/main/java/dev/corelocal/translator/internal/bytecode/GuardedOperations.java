package dev.corelocal.translator.internal.bytecode;

import dev.corelocal.uniproc.spi.memory.Page;

/**
 * Loads, stores and the other steps of a region that stop it if they cannot take their fast path.
 * Calling the interpreter and going on would cost more: the JIT takes many times as long to
 * allocate registers across calls.
 *
 * <p>The JIT compiles a branch that it has never seen taken as a trap that throws the method away.
 * In these methods, all regions share one profile of each branch, so that happens only once.
 */
final class GuardedOperations {
  private GuardedOperations() {}

  static long interpret(RegionContext context, long site) {
    return context.interpret(site);
  }

  /** Stops a region at a loop's head if the next round might overspend the budget. */
  static void poll(long spare, RegionContext context, long site) {
    if (spare < 0) {
      context.site = site;
      throw context;
    }
  }

  /**
   * Loads a whole word from a page that the TLB has.
   *
   * @param miss the bits of an offset in a slab that must be clear, for a hit and for alignment
   */
  static long load(
      long address, long[] tags, long[][] slabs, int miss, RegionContext context, long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    if ((at & miss) != 0) {
      context.site = site;
      throw context;
    }
    return slabs[page & (slabs.length - 1)][(int) at >>> 3];
  }

  /** Returns a word whose low bytes are those at the address. */
  static long loadPart(
      long address, long[] tags, long[][] slabs, int miss, RegionContext context, long site) {
    return load(address, tags, slabs, miss, context, site) >>> ((int) address << 3);
  }

  /** Stores a whole word. */
  static void store(
      long address,
      long value,
      long[] tags,
      long[][] slabs,
      int miss,
      RegionContext context,
      long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    if ((at & miss) != 0) {
      context.site = site;
      throw context;
    }
    slabs[page & (slabs.length - 1)][(int) at >>> 3] = value;
  }

  /** Stores the bits of a value that are in a mask. */
  static void storePart(
      long address,
      long value,
      long mask,
      long[] tags,
      long[][] slabs,
      int miss,
      RegionContext context,
      long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    if ((at & miss) != 0) {
      context.site = site;
      throw context;
    }
    long[] slab = slabs[page & (slabs.length - 1)];
    int word = (int) at >>> 3;
    int shift = (int) address << 3;
    slab[word] = (slab[word] & ~(mask << shift)) | (value & mask) << shift;
  }
}
