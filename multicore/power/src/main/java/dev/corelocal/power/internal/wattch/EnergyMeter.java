package dev.corelocal.power.internal.wattch;

import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.Interval;
import dev.corelocal.engine.plugin.PartView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reckons the energy of the units that share a clock and a supply: a core's, or an L2 or L3. */
final class EnergyMeter {
  private record Gated(Unit unit, UnitPower rating, Usage usage) {}

  private final PartView part;
  private final PowerSettings assumptions;
  private final List<EnergyTotals> energies;
  private final List<Gated> units = new ArrayList<>();
  private @Nullable UnitPower clock;
  private double peakJoules;
  private double squareMetres;
  private boolean hasAllCounters;
  private boolean overheated;

  // Of the present interval.
  private double squaredVoltageRatio;
  private double dynamicJoules;
  private double leakageJoules;

  /**
   * Shares each unit's area, and will book its energy in all the ledgers.
   *
   * @param parameters any core that tells the units' parameters
   */
  EnergyMeter(
      PartView part,
      CoreView parameters,
      Map<Unit, UnitPower> modelled,
      PowerSettings assumptions,
      List<EnergyTotals> energies) {
    this.part = part;
    this.assumptions = assumptions;
    this.energies = energies;
    for (Map.Entry<Unit, UnitPower> entry : modelled.entrySet()) {
      Unit unit = entry.getKey();
      UnitPower rating =
          assumptions.table().applyTo(unit, entry.getValue(), assumptions.technology());
      part.share(unit.word + ".squareMetres", rating.squareMetres());
      squareMetres += rating.squareMetres();
      if (unit == Unit.CLOCK) {
        clock = rating;
      } else {
        Usage usage = new Usage(unit, rating.ports(), AccessCounters.of(unit, parameters));
        units.add(new Gated(unit, rating, usage));
        peakJoules += rating.peakJoules();
      }
    }
  }

  void measure(Interval interval, double voltageRatio) {
    if (!hasAllCounters) {
      chooseCounters();
    }
    squaredVoltageRatio = voltageRatio * voltageRatio;
    dynamicJoules = 0;
    leakageJoules = 0;
    double gatedJoules = 0;
    for (Gated gated : units) {
      UnitPower rating = gated.rating();
      gated.usage().read(part::count);
      double joules =
          rating.peakJoules() * gated.usage().peakCycles(part.cycles(), assumptions.gating());
      book(interval, gated.unit(), rating, joules);
      gatedJoules += joules;
    }
    if (clock != null) {
      book(interval, Unit.CLOCK, clock, clockJoules(gatedJoules, part.cycles()));
    }
  }

  /** As in Wattch, the clock is gated as far as the units that it drives are. */
  private double clockJoules(double gatedJoules, long cycles) {
    return clock == null
        ? 0
        : clock.peakJoules() * (peakJoules == 0 ? (double) cycles : gatedJoules / peakJoules);
  }

  /** Returns the energy of the interval that was measured last. */
  double joules() {
    return dynamicJoules + leakageJoules;
  }

  /**
   * Returns the energy of the first part of that interval.
   *
   * @param totals the counters at the part's end
   * @param ofInterval the part's time, over the interval's
   */
  double joulesUpTo(Counts totals, long cycles, double ofInterval) {
    double gatedJoules = 0;
    for (Gated gated : units) {
      gatedJoules +=
          gated.rating().peakJoules()
              * gated.usage().peakCyclesUpTo(totals, cycles, assumptions.gating());
    }
    return (gatedJoules + clockJoules(gatedJoules, cycles)) * squaredVoltageRatio
        + leakageJoules * ofInterval;
  }

  /** Returns what that interval would have taken without any access. */
  double idleJoules() {
    double cycles = assumptions.gating().peakCycles((double) part.cycles(), 0, 0);
    double gatedJoules = peakJoules * cycles;
    return (gatedJoules + clockJoules(gatedJoules, part.cycles())) * squaredVoltageRatio
        + leakageJoules;
  }

  /** Returns what each access of that interval added to {@link #idleJoules}. */
  double joulesPerAccess() {
    double accesses = 0;
    for (Gated gated : units) {
      accesses += gated.usage().accesses();
    }
    return accesses == 0 ? 0 : (joules() - idleJoules()) / accesses;
  }

  /** Returns how many accesses to these units some counters stand for. */
  double accessesIn(Counts counts) {
    double accesses = 0;
    for (Gated gated : units) {
      accesses += gated.usage().accessesIn(counts);
    }
    return accesses;
  }

  double squareMetres() {
    return squareMetres;
  }

  /** A simulator's counters may turn up late, as its classes are initialised. */
  private void chooseCounters() {
    Set<String> supplied = part.counterNames();
    hasAllCounters = true;
    for (Gated gated : units) {
      gated.usage().chooseCounters(supplied);
      hasAllCounters &= gated.usage().hasAllCounters();
    }
  }

  /** Leakage current is taken to follow the voltage, so both kinds of power go with its square. */
  private void book(Interval interval, Unit unit, UnitPower rating, double nominalJoules) {
    double kelvin = part.read(unit.kelvinName).orElse(assumptions.kelvin());
    overheated |= kelvin > Technology.HOTTEST_KELVIN;
    double nominalWatts = rating.leakageWatts() * assumptions.technology().leakageRatio(kelvin);
    double dynamic = nominalJoules * squaredVoltageRatio;
    double leakage = nominalWatts * squaredVoltageRatio * interval.seconds();
    dynamicJoules += dynamic;
    leakageJoules += leakage;
    part.share(unit.wattsName, (dynamic + leakage) / interval.seconds());
    for (EnergyTotals energy : energies) {
      energy.add(interval, unit, dynamic, leakage);
    }
  }

  boolean hasAnyCounter() {
    return units.stream().anyMatch(gated -> gated.usage().hasAnyCounter());
  }

  /** Whether a unit has been hotter than the leakage model reaches. */
  boolean hasOverheated() {
    return overheated;
  }
}
