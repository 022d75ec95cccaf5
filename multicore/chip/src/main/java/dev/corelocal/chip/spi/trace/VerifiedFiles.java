package dev.corelocal.chip.spi.trace;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;

/**
 * Remembers how far files have been read with no fault, so that the copies of a trace and the jobs
 * of a sweep read on through it once. Thread-safe.
 */
final class VerifiedFiles {
  private static final int MOST_FILES = 10_000;

  /** So many records from a file's start, and whether its end came next. */
  record Extent(long records, boolean isWhole) {}

  private final Cache<FileVersion, Extent> extents =
      CacheBuilder.newBuilder().maximumSize(MOST_FILES).build();

  Extent extentOf(FileVersion file) {
    Extent known = extents.getIfPresent(file);
    return known == null ? new Extent(0, /* isWhole= */ false) : known;
  }

  void add(FileVersion file, Extent extent) {
    extents
        .asMap()
        .merge(file, extent, (old, next) -> old.isWhole || old.records > next.records ? old : next);
  }
}
