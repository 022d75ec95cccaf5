package dev.corelocal.uniproc.internal.memory;

import java.util.Arrays;

/** The words that speculative stores have overwritten. */
final class UndoLog {
  private long[] entries = new long[1024];
  private int size;

  void add(long physical, long oldWord) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size);
    }
    entries[size++] = physical;
    entries[size++] = oldWord;
  }

  /** Restores the words, newest first, and empties the log. */
  void undo(Frames frames) {
    for (; size > 0; size -= 2) {
      long physical = entries[size - 2];
      frames.setWord(physical, entries[size - 1]);
      frames.forgetDecoded(physical & -Long.BYTES, Long.BYTES);
    }
  }
}
