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
  private boolean hasAllCounters;
  private boolean overheated;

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
      if (unit == Unit.CLOCK) {
        clock = rating;
      } else {
        Usage usage = new Usage(unit, rating.ports(), AccessCounters.of(unit, parameters));
        units.add(new Gated(unit, rating, usage));
      }
    }
  }

  void measure(Interval interval, double voltageRatio) {
    if (!hasAllCounters) {
      chooseCounters();
    }
    double gatedJoules = 0;
    double peakJoules = 0;
    for (Gated gated : units) {
      UnitPower rating = gated.rating();
      double joules = rating.peakJoules() * gated.usage().peakCycles(part, assumptions.gating());
      book(interval, gated.unit(), rating, joules, voltageRatio);
      gatedJoules += joules;
      peakJoules += rating.peakJoules();
    }
    if (clock != null) {
      // As in Wattch, the clock is gated as far as the units that it drives are.
      double cycles = peakJoules == 0 ? (double) part.cycles() : gatedJoules / peakJoules;
      book(interval, Unit.CLOCK, clock, clock.peakJoules() * cycles, voltageRatio);
    }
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
  private void book(
      Interval interval, Unit unit, UnitPower rating, double nominalJoules, double voltageRatio) {
    double kelvin = part.read(unit.kelvinName).orElse(assumptions.kelvin());
    overheated |= kelvin > Technology.HOTTEST_KELVIN;
    double nominalWatts = rating.leakageWatts() * assumptions.technology().leakageRatio(kelvin);
    double square = voltageRatio * voltageRatio;
    double dynamic = nominalJoules * square;
    double leakage = nominalWatts * square * interval.seconds();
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
