package dev.corelocal.uniproc.internal.memory;

import org.jspecify.annotations.Nullable;

/**
 * Where a mapping's pages come from, and whether stores go back there.
 *
 * @param file none if they start as zeroes
 * @param displacement from an address to its offset in the file, so it is the same for all parts of
 *     a mapping
 * @param mayWrite whether the mapping can be made writable
 */
public record Backing(
    @Nullable PageCache file, long displacement, boolean isShared, boolean mayWrite) {
  /** Returns the backing of memory that starts as zeroes. */
  public static Backing zeroes(boolean isShared) {
    return new Backing(null, 0, isShared, /* mayWrite= */ true);
  }

  /** Returns the offset in the file of an address. */
  public long offsetOf(long address) {
    return address + displacement;
  }

  /** Returns the backing of the same pages at addresses that are so much higher. */
  public Backing movedBy(long distance) {
    return file == null ? this : new Backing(file, displacement - distance, isShared, mayWrite);
  }
}
