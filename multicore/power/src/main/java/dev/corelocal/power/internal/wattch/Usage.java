package dev.corelocal.power.internal.wattch;

import dev.corelocal.engine.plugin.PartView;
import java.util.Set;

/** Reads how much a unit was used, from whichever of its counters the simulator has. */
final class Usage {
  private final Unit unit;
  private final double ports;
  private final AccessCounters candidates;
  private String[] accessCounters = {};
  private boolean countsActiveCycles;
  private boolean hasAllCounters;

  Usage(Unit unit, double ports, AccessCounters candidates) {
    this.candidates = candidates;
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
    if (unit.isBanked() && countsAccesses) {
      accessCounters = new String[] {unit.accessesCounter};
    } else {
      accessCounters = candidates.among(supplied);
      hasAllCounters |= unit.isBanked() && supplied.containsAll(candidates.usual());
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

  /** A cache's banks are gated one by one. Other units' ports are taken to be used at random. */
  private double estimateActiveCycles(double cycles, double fullCycles) {
    if (unit.isBanked() || fullCycles == 0 || fullCycles >= cycles) {
      return fullCycles;
    }
    return cycles * (1 - StrictMath.pow(1 - fullCycles / cycles, ports));
  }
}
