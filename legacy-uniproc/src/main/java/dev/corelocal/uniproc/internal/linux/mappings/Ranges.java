package dev.corelocal.uniproc.internal.linux.mappings;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.memory.Page;

/** Checks and rounds the ranges of addresses that a guest names. */
final class Ranges {
  private Ranges() {}

  static boolean fits(long start, long length) {
    return start >= 0 && length >= 0 && start <= AddressSpace.END - length;
  }

  /** Rounds a length up to whole pages. */
  static long wholePages(long length) {
    Errno.ENOMEM.throwIf(!fits(0, length));
    return Page.ceiling(length);
  }

  /** Returns the end of a range that starts on a page boundary. */
  static long endOf(long start, long length) {
    Errno.EINVAL.throwIf(Page.offset(start) != 0);
    Errno.ENOMEM.throwIf(!fits(start, length));
    return start + wholePages(length);
  }
}
