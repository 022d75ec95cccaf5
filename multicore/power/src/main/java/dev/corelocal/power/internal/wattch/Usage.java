package dev.corelocal.power.internal.wattch;

import java.util.Set;

/** Reads how much a unit was used, from whichever of its counters the simulator has. */
final class Usage {
  private final Unit unit;
  private final double ports;
  private final AccessCounters candidates;
  private String[] accessCounters = {};
  private boolean countsActiveCycles;
  private boolean hasAllCounters;

  // In the present interval, and in all before it.
  private double accesses;
  private double activeCycles;
  private double accessesBefore;
  private double activeCyclesBefore;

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

  /** Takes in the counters' growth in a new interval. */
  void read(Counts growth) {
    accessesBefore += accesses;
    activeCyclesBefore += activeCycles;
    accesses = accessesIn(growth);
    activeCycles = activeCyclesIn(growth);
  }

  /** Returns the accesses in this interval. */
  double accesses() {
    return accesses;
  }

  /** Returns the number of cycles at peak power that take as much energy as this interval did. */
  double peakCycles(long cycles, Gating gating) {
    return gate(accesses, activeCycles, (double) cycles, gating);
  }

  /** As {@link #peakCycles}, for the interval's first cycles, after which these were the totals. */
  double peakCyclesUpTo(Counts totals, long cycles, Gating gating) {
    return gate(
        accessesIn(totals) - accessesBefore,
        activeCyclesIn(totals) - activeCyclesBefore,
        (double) cycles,
        gating);
  }

  private double gate(double made, double countedActive, double cycles, Gating gating) {
    double fullCycles = made / ports;
    double active = countsActiveCycles ? countedActive : estimateActiveCycles(cycles, fullCycles);
    return gating.peakCycles(cycles, active, fullCycles);
  }

  double accessesIn(Counts counts) {
    double sum = 0;
    for (String counter : accessCounters) {
      sum += count(counts, counter);
    }
    return sum;
  }

  private double activeCyclesIn(Counts counts) {
    return countsActiveCycles ? count(counts, unit.activeCyclesCounter) : 0;
  }

  /** A simulator may reset its counters, as after a warm-up, which gives back no energy. */
  private static double count(Counts counts, String counter) {
    return (double) Math.max(0, counts.of(counter));
  }

  /** A cache's banks are gated one by one. Other units' ports are taken to be used at random. */
  private double estimateActiveCycles(double cycles, double fullCycles) {
    if (unit.isBanked() || fullCycles == 0 || fullCycles >= cycles) {
      return fullCycles;
    }
    return cycles * (1 - StrictMath.pow(1 - fullCycles / cycles, ports));
  }
}
