package dev.corelocal.processor.internal.check;

import java.util.Comparator;

/**
 * A {@link ForeignCall}'s use of the calling core's copy of a static.
 *
 * @param subject what leads the caller to the owner's object
 */
record WrongStatic(
    ProbedMethod method,
    Subject subject,
    CoreLocalStatic field,
    ProbeSite site,
    int caller,
    int owner) {
  /** Puts first the one to show. */
  static final Comparator<WrongStatic> ORDER =
      Comparator.comparing((WrongStatic use) -> !use.site.writes)
          .thenComparingInt(WrongStatic::caller)
          .thenComparingInt(WrongStatic::owner)
          .thenComparing(use -> use.site.place)
          .thenComparing(use -> use.field.name);

  /** Returns whether the owner's copy would have made a difference. Ask when the run is over. */
  boolean matters() {
    return site.writes || field.changes;
  }

  @Override
  public String toString() {
    return "core %s %s its own %s at %s, for an object of core %s"
        .formatted(caller, site.writes ? "changes" : "reads", field.name, site.place, owner);
  }
}
