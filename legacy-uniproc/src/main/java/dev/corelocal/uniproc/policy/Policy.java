package dev.corelocal.uniproc.policy;

import java.util.List;
import java.util.Locale;
import java.util.function.ObjLongConsumer;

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

  /** Returns the keys that users may set. Every instance returns the same ones. */
  default List<PolicyKey<?>> keys() {
    return List.of();
  }

  /** Learns where it can read its keys, before {@code start}. It may keep the context. */
  default void configure(PolicyContext context) {}

  /**
   * Gives the name and the value of each of its counters, and changes nothing. A name is a word
   * such as {@code deadLines}. A value counts from the policy's start: a run reports the difference
   * between two readings.
   */
  default void reportCounters(ObjLongConsumer<String> counters) {}
}
