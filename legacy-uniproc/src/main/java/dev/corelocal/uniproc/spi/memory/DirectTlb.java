package dev.corelocal.uniproc.spi.memory;

import java.util.Arrays;

/**
 * A direct-mapped cache of translations that leads straight to the arrays that hold a guest's
 * pages. It speeds up the simulator and has no simulated effect.
 *
 * <p>The entry of an address is its page's number, modulo the arrays' length. Its tag, combined
 * with the address by exclusive or, gives the offset in bytes within the entry's slab. On a miss,
 * that is {@link #SLAB_BYTES} or more, as an unsigned number. Slabs hold little-endian words.
 */
public final class DirectTlb {
  public static final int SLAB_BYTES = 1 << 16;

  private static final int FEWEST_ENTRIES = 1 << 10;
  private static final int MOST_ENTRIES = 1 << 18;

  /** It doubles once it has lost this many translations for each entry. */
  private static final int EVICTIONS_UNTIL_GROWTH = 2;

  private long[] loadTags = emptyTags(FEWEST_ENTRIES);
  private long[] storeTags = emptyTags(FEWEST_ENTRIES);
  private long[][] slabs = new long[FEWEST_ENTRIES][];
  private int evictions;

  public long[] loadTags() {
    return loadTags;
  }

  public long[] storeTags() {
    return storeTags;
  }

  public long[][] slabs() {
    return slabs;
  }

  /**
   * Caches a page, which starts at an offset of a slab and can at least be read. If too many have
   * been lost, it first replaces its arrays by larger ones.
   */
  public void fill(long address, long[] slab, int offsetInSlab, boolean isWritable) {
    if (evictions > EVICTIONS_UNTIL_GROWTH * slabs.length && slabs.length < MOST_ENTRIES) {
      grow();
    }
    int entry = entryOf(address);
    long tag = Page.floor(address) ^ offsetInSlab;
    if (loadTags[entry] != tag && loadTags[entry] != emptyTag(entry)) {
      evictions++;
    }
    loadTags[entry] = tag;
    storeTags[entry] = isWritable ? tag : emptyTag(entry);
    slabs[entry] = slab;
  }

  private void grow() {
    int entries = 2 * slabs.length;
    loadTags = emptyTags(entries);
    storeTags = emptyTags(entries);
    slabs = new long[entries][];
    evictions = 0;
  }

  /** Forgets the pages of a range. */
  public void invalidate(long start, long end) {
    long pages = Math.min((end - start) >>> Page.SHIFT, slabs.length);
    for (long i = 0; i < pages; i++) {
      int entry = entryOf(start + (i << Page.SHIFT));
      loadTags[entry] = emptyTag(entry);
      storeTags[entry] = emptyTag(entry);
    }
  }

  private int entryOf(long address) {
    return (int) address >>> Page.SHIFT & (slabs.length - 1);
  }

  private static long[] emptyTags(int entries) {
    long[] tags = new long[entries];
    Arrays.setAll(tags, DirectTlb::emptyTag);
    return tags;
  }

  /** It differs from every address of its entry in the bits that select the entry. */
  private static long emptyTag(int entry) {
    return ~((long) entry << Page.SHIFT);
  }
}
