package dev.corelocal.translator.internal.bytecode;

import dev.corelocal.uniproc.spi.memory.DirectTlb;
import dev.corelocal.uniproc.spi.memory.Page;

/**
 * Loads, stores and the other steps of a region that seldom take their {@link SlowPath}.
 *
 * <p>The JIT compiles a branch that it has never seen taken as a trap that throws the method away.
 * In these methods, all regions share one profile of each branch, so that happens only once.
 *
 * <p>A load returns a word whose low bytes are those at the address.
 */
final class GuardedOperations {
  private static final long MISS = -DirectTlb.SLAB_BYTES;

  private GuardedOperations() {}

  static long interpret(SlowPath slow, long site) {
    return slow.interpret(site);
  }

  /** Stops a region at a loop's head if the next round might overspend the budget. */
  static void poll(long spare, SlowPath slow, long site) {
    if (spare < 0) {
      throw slow.stopBefore(site);
    }
  }

  static long load8(long address, long[] tags, long[][] slabs, SlowPath slow, long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    return (at & MISS) == 0
        ? slabs[page & (slabs.length - 1)][(int) at >>> 3] >>> ((int) address << 3)
        : slow.interpret(site);
  }

  static long load16(long address, long[] tags, long[][] slabs, SlowPath slow, long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    return (at & (MISS | 1)) == 0
        ? slabs[page & (slabs.length - 1)][(int) at >>> 3] >>> ((int) address << 3)
        : slow.interpret(site);
  }

  static long load32(long address, long[] tags, long[][] slabs, SlowPath slow, long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    return (at & (MISS | 3)) == 0
        ? slabs[page & (slabs.length - 1)][(int) at >>> 3] >>> ((int) address << 3)
        : slow.interpret(site);
  }

  static long load64(long address, long[] tags, long[][] slabs, SlowPath slow, long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    return (at & (MISS | 7)) == 0
        ? slabs[page & (slabs.length - 1)][(int) at >>> 3]
        : slow.interpret(site);
  }

  static void store8(
      long address, long value, long[] tags, long[][] slabs, SlowPath slow, long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    if ((at & MISS) == 0) {
      merge(slabs[page & (slabs.length - 1)], (int) at, value, 0xffL);
    } else {
      slow.interpret(site);
    }
  }

  static void store16(
      long address, long value, long[] tags, long[][] slabs, SlowPath slow, long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    if ((at & (MISS | 1)) == 0) {
      merge(slabs[page & (slabs.length - 1)], (int) at, value, 0xffffL);
    } else {
      slow.interpret(site);
    }
  }

  static void store32(
      long address, long value, long[] tags, long[][] slabs, SlowPath slow, long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    if ((at & (MISS | 3)) == 0) {
      merge(slabs[page & (slabs.length - 1)], (int) at, value, 0xffff_ffffL);
    } else {
      slow.interpret(site);
    }
  }

  static void store64(
      long address, long value, long[] tags, long[][] slabs, SlowPath slow, long site) {
    int page = (int) address >>> Page.SHIFT;
    long at = tags[page & (tags.length - 1)] ^ address;
    if ((at & (MISS | 7)) == 0) {
      slabs[page & (slabs.length - 1)][(int) at >>> 3] = value;
    } else {
      slow.interpret(site);
    }
  }

  private static void merge(long[] slab, int at, long value, long mask) {
    int word = at >>> 3;
    int shift = at << 3;
    slab[word] = (slab[word] & ~(mask << shift)) | (value & mask) << shift;
  }
}
