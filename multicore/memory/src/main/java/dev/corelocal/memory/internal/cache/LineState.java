package dev.corelocal.memory.internal.cache;

import dev.corelocal.memory.spi.coherence.Permission;
import java.util.function.IntConsumer;

/** What a {@link Cache} knows of a line that it holds, packed in a {@code long}. */
final class LineState {
  static final long DIRTY = 1;

  /** Marks a line that the cache's own prefetcher brought, until it is read. */
  static final long PREFETCHED = 2;

  private static final long READABLE = 4;
  private static final long WRITABLE = 8;
  private static final int HOLDERS_SHIFT = 4;

  /** Cores whose ids differ by a multiple of this share a bit, as in a coarse sharer vector. */
  private static final int HOLDER_BITS = Long.SIZE - HOLDERS_SHIFT;

  private LineState() {}

  static boolean has(long state, long flag) {
    return (state & flag) != 0;
  }

  /** Returns the flag which says that a core may hold the line. */
  static long heldBy(int core) {
    return 1L << (HOLDERS_SHIFT + core % HOLDER_BITS);
  }

  /** Passes on each of a chip's cores that may hold the line. */
  static void forEachHolder(long state, int cores, IntConsumer action) {
    for (long bits = state >>> HOLDERS_SHIFT; bits != 0; bits &= bits - 1) {
      for (int core = Long.numberOfTrailingZeros(bits); core < cores; core += HOLDER_BITS) {
        action.accept(core);
      }
    }
  }

  /** Returns what the directory has granted. It knows nothing of a line that has no permission. */
  static Permission permission(long state) {
    if (has(state, WRITABLE)) {
      return Permission.WRITE;
    }
    return has(state, READABLE) ? Permission.READ : Permission.NONE;
  }

  static long withPermission(long state, Permission permission) {
    long others = state & ~(READABLE | WRITABLE);
    return switch (permission) {
      case NONE -> others;
      case READ -> others | READABLE;
      case WRITE -> others | WRITABLE;
    };
  }
}
