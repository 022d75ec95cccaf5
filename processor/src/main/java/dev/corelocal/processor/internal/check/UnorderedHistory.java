package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.spi.report.Conflict;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The accesses to something of the whole chip, which only shared resources may change. Their times
 * do not count: cores that happen to take turns at an unmarked static still share it. Thread-safe.
 */
final class UnorderedHistory {
  /** In a longer array, neighbouring elements share a history. */
  private static final int MOST_PARTS = 1 << 20;

  private final ShadowState shadow;
  private final Cells cells;
  private final AtomicReferenceArray<@Nullable AccessHistory> histories;

  UnorderedHistory(ShadowState shadow, int parts, boolean isArray) {
    this.shadow = shadow;
    cells = new Cells(parts, isArray, MOST_PARTS);
    histories = new AtomicReferenceArray<>(cells.count());
  }

  /** Records an access to a part, or to the {@linkplain Cells#NO_PART whole}. */
  void record(int part, int core, boolean inResource, ProbeSite site) {
    int cell = cells.of(part);
    if (add(cell, core, inResource, site)) {
      compare(cell, cell, site);
      if (cell == Cells.WHOLE || (cells.isArray() && add(Cells.ANY_PART, core, inResource, site))) {
        compare(Cells.WHOLE, Cells.ANY_PART, site);
        compare(Cells.ANY_PART, Cells.WHOLE, site);
      }
    }
  }

  boolean isWritten(int part) {
    AccessHistory history = histories.get(cells.of(part));
    return history != null && history.hasWrite();
  }

  /** Returns whether the history grew. */
  @SuppressWarnings("ReferenceEquality") // Histories are interned.
  private boolean add(int cell, int core, boolean inResource, ProbeSite site) {
    while (true) {
      AccessHistory stored = histories.get(cell);
      AccessHistory before = stored == null ? AccessHistory.EMPTY : stored;
      AccessHistory after = before.with(core, site.writes, inResource, site.place);
      if (after == before) {
        return false;
      }
      if (histories.compareAndSet(cell, stored, after)) {
        return true;
      }
    }
  }

  private void compare(int writesCell, int othersCell, ProbeSite site) {
    AccessHistory writes = histories.get(writesCell);
    AccessHistory others = histories.get(othersCell);
    if (writes != null && others != null) {
      writes.conflictWith(others).ifPresent(conflict -> report(conflict, site));
    }
  }

  private void report(Conflict conflict, ProbeSite site) {
    if (site.root != null) {
      site.method.findings().add(site.root.subject(), conflict);
    } else {
      shadow.report(conflict, /* isTimed= */ false);
    }
  }
}
