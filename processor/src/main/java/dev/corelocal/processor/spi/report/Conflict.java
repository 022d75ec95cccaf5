package dev.corelocal.processor.spi.report;

import java.util.Comparator;

/** One core's write and another core's access, which shared resources do not both order. */
public record Conflict(Access write, Access other) implements Comparable<Conflict> {
  private static final Comparator<Conflict> ORDER =
      Comparator.comparing(Conflict::write, Access.ORDER)
          .thenComparing(Conflict::other, Access.ORDER);

  /** Returns the conflict to show of two, which does not depend on which was found first. */
  public static Conflict least(Conflict first, Conflict second) {
    return first.compareTo(second) <= 0 ? first : second;
  }

  @Override
  public int compareTo(Conflict that) {
    return ORDER.compare(this, that);
  }
}
