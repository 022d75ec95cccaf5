package dev.corelocal.processor.internal.check;

import java.util.Comparator;

/** One core's write and another core's access, which shared resources do not both order. */
public record Conflict(Access write, Access other) {
  private static final Comparator<Conflict> ORDER =
      Comparator.comparing(Conflict::write, Access.ORDER)
          .thenComparing(Conflict::other, Access.ORDER);

  /** Chooses which of two conflicts to show, whichever was found first. */
  static Conflict least(Conflict first, Conflict second) {
    return ORDER.compare(first, second) <= 0 ? first : second;
  }
}
