package dev.corelocal.uniproc.internal.memory;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The frame and permissions of each page that has a frame, in a two-level tree. */
final class PageTable {
  /** The entry of a page that has no frame. */
  static final int ABSENT = 0;

  private static final int PERMISSION_BITS = 3;
  private static final int LEAF_ENTRIES = 1 << 13;
  private static final int LEAF_SHIFT = Page.SHIFT + 13;

  private final int[] @Nullable [] leaves = new int[(int) (AddressSpace.END >>> LEAF_SHIFT)][];

  static int entry(int frame, int permissions) {
    return frame << PERMISSION_BITS | permissions;
  }

  static int frame(int entry) {
    return entry >>> PERMISSION_BITS;
  }

  static int permissions(int entry) {
    return entry & ((1 << PERMISSION_BITS) - 1);
  }

  int get(long address) {
    long root = address >>> LEAF_SHIFT;
    int[] leaf = root < leaves.length ? leaves[(int) root] : null;
    return leaf == null ? ABSENT : leaf[indexOf(address)];
  }

  void set(long address, int entry) {
    int root = (int) (address >>> LEAF_SHIFT);
    int[] leaf = leaves[root];
    if (leaf == null) {
      leaf = new int[LEAF_ENTRIES];
      leaves[root] = leaf;
    }
    leaf[indexOf(address)] = entry;
  }

  /** Visits the pages of a range that have frames, passing over empty stretches quickly. */
  void forEachPresent(long start, long end, LongConsumer visitor) {
    long page = start;
    while (page < end) {
      long root = page >>> LEAF_SHIFT;
      if (get(page) != ABSENT) {
        visitor.accept(page);
      }
      page = leaves[(int) root] == null ? (root + 1) << LEAF_SHIFT : page + Page.BYTES;
    }
  }

  private static int indexOf(long address) {
    return (int) (address >>> Page.SHIFT) & (LEAF_ENTRIES - 1);
  }
}
