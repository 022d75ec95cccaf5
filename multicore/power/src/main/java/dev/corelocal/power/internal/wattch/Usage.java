package dev.corelocal.power.internal.wattch;

import dev.corelocal.engine.plugin.PartView;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads how much a unit was used, from whichever of its counters the simulator has. */
final class Usage {
  /** A miss also fills a line. */
  private static final List<String> L2_COUNTERS =
      List.of("l2.accesses", "l2.misses", "l2.writebacks");

  /** A prefetch fills a line too. Only a chip with a prefetcher counts them. */
  private static final String L2_PREFETCHES = "l2.prefetches";

  private final Unit unit;
  private final double ports;
  private String[] accessCounters = {};
  private boolean countsActiveCycles;
  private boolean hasAllCounters;

  Usage(Unit unit, double ports) {
    this.unit = unit;
    this.ports = ports;
  }

  /** Whether {@link #chooseCounters} has nothing more to find. */
  boolean hasAllCounters() {
    return hasAllCounters;
  }

  boolean hasAnyCounter() {
    return accessCounters.length > 0;
  }

  void chooseCounters(Set<String> supplied) {
    boolean countsAccesses = supplied.contains(unit.accessesCounter);
    countsActiveCycles = supplied.contains(unit.activeCyclesCounter);
    hasAllCounters = countsAccesses && countsActiveCycles;
    if (countsAccesses) {
      accessCounters = new String[] {unit.accessesCounter};
    } else if (unit == Unit.L2) {
      accessCounters =
          Stream.concat(L2_COUNTERS.stream(), Stream.of(L2_PREFETCHES))
              .filter(supplied::contains)
              .toArray(String[]::new);
      hasAllCounters = supplied.containsAll(L2_COUNTERS);
    }
  }

  /** Returns the number of cycles at peak power that take as much energy as this interval did. */
  double peakCycles(PartView part, Gating gating) {
    double accesses = 0;
    for (String counter : accessCounters) {
      accesses += count(part, counter);
    }
    double cycles = (double) part.cycles();
    double fullCycles = accesses / ports;
    double activeCycles =
        countsActiveCycles
            ? count(part, unit.activeCyclesCounter)
            : estimateActiveCycles(cycles, fullCycles);
    return gating.peakCycles(cycles, activeCycles, fullCycles);
  }

  /** A simulator may reset its counters, as after a warm-up, which gives back no energy. */
  private static double count(PartView part, String counter) {
    return (double) Math.max(0, part.count(counter));
  }

  /** The L2's banks are gated one by one. Other units' ports are taken to be used at random. */
  private double estimateActiveCycles(double cycles, double fullCycles) {
    if (unit == Unit.L2 || fullCycles == 0 || fullCycles >= cycles) {
      return fullCycles;
    }
    return cycles * (1 - StrictMath.pow(1 - fullCycles / cycles, ports));
  }
}
