package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.spi.report.Conflict;
import java.util.Comparator;

/**
 * A resource's access to a core's object, which that core may be using at the same time.
 *
 * @param method the outermost that runs on that object, or else the one that makes the access
 * @param isOfObject whether it is the first of those
 * @param site the access in the resource
 * @param subject what leads the resource to the object
 */
record Crossing(
    ProbedMethod method, boolean isOfObject, ProbeSite site, Subject subject, Conflict conflict) {
  /** Puts first the one to show. */
  static final Comparator<Crossing> ORDER =
      Comparator.comparing((Crossing crossing) -> !crossing.site.writes)
          .thenComparing(Crossing::conflict);
}
