package dev.corelocal.uniproc.policy;

import java.util.Locale;

/**
 * A part of the machine that is chosen by name. Calls to one instance never overlap.
 *
 * <p>The class is public and has a public constructor without parameters. A run makes several
 * instances, on several threads, so an instance keeps its state in its own fields and not in
 * statics. What it does depends on its calls alone: no clock, and no random numbers without a seed.
 */
public interface Policy {
  /** Returns the name that chooses it. By default, {@code BestOffset} is {@code best_offset}. */
  default String name() {
    return getClass()
        .getSimpleName()
        .replaceAll("(?<=[a-z0-9])(?=[A-Z][a-z])", "_")
        .toLowerCase(Locale.ROOT);
  }
}
