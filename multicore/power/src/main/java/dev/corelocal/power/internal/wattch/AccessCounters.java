package dev.corelocal.power.internal.wattch;

import dev.corelocal.engine.plugin.CoreView;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The counters whose sum is a unit's accesses.
 *
 * @param usual those that a simulator with this unit is expected to have
 * @param ofPrefetchers those that only a chip with a prefetcher has
 */
record AccessCounters(List<String> usual, List<String> ofPrefetchers) {
  /** Returns the counters of a unit. In the L2 and the L3, a miss also fills a line. */
  static AccessCounters of(Unit unit, CoreView core) {
    return switch (unit) {
      case DCACHE ->
          new AccessCounters(
              List.of(unit.accessesCounter),
              core.parameter("l1d.prefetcher").isPresent() ? List.of("l1d.prefetches") : List.of());
      case L2 ->
          new AccessCounters(
              List.of("l2.accesses", "l2.misses", "l2.writebacks"), List.of("l2.prefetches"));
      case L3 -> ofL3(core.parameter("l3.inclusion").orElse("").equals("exclusive"));
      default -> new AccessCounters(List.of(unit.accessesCounter), List.of());
    };
  }

  /** A line from memory goes past an exclusive L3, and fills it only as a victim of an L2. */
  private static AccessCounters ofL3(boolean isExclusive) {
    return isExclusive
        ? new AccessCounters(
            List.of("l3.accesses", "l3.writebacks"),
            List.of("l3.prefetchAccesses", "l3.prefetches"))
        : new AccessCounters(
            List.of("l3.accesses", "l3.misses", "l3.writebacks"),
            List.of("l3.prefetchAccesses", "l3.prefetchMisses", "l3.prefetches"));
  }

  /** Returns those that a simulator has. */
  String[] among(Set<String> supplied) {
    return Stream.concat(usual.stream(), ofPrefetchers.stream())
        .filter(supplied::contains)
        .toArray(String[]::new);
  }
}
