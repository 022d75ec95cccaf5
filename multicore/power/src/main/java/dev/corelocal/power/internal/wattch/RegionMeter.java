package dev.corelocal.power.internal.wattch;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.MeasuredRegions;
import dev.corelocal.engine.plugin.MeasuredRegions.Boundary;
import dev.corelocal.power.internal.wattch.RegionEnergy.Reading;
import java.util.List;

/**
 * Cuts one core's intervals at the boundaries of measured regions, and charges each piece. Voltage
 * and temperature are constant within an interval, so a piece's energy follows from its counters.
 */
final class RegionMeter {
  private final ChipView chip;
  private final CoreView core;
  private final MeasuredRegions regions;
  private final List<EnergyMeter> meters;
  private final EnergyMeter sharedCache;

  // As they stood when the present interval began.
  private long time;
  private long cycles;
  private double sharedAccesses;
  private double sharedIdleJoules;

  RegionMeter(
      ChipView chip,
      CoreView core,
      MeasuredRegions regions,
      List<EnergyMeter> meters,
      EnergyMeter sharedCache) {
    this.chip = chip;
    this.core = core;
    this.regions = regions;
    this.meters = meters;
    this.sharedCache = sharedCache;
  }

  /** Charges the interval that the meters have just measured. */
  void charge(RegionLedger ledger) {
    double accesses = sharedCache.accessesIn(core::count);
    double joules = 0;
    for (EnergyMeter meter : meters) {
      joules += meter.joules();
    }
    Reading end =
        new Reading(
            joules,
            accesses * sharedCache.joulesPerAccess(),
            sharedIdleJoules + sharedCache.idleJoules());
    Reading from = new Reading(0, 0, sharedIdleJoules);
    for (Boundary boundary : regions.boundaries()) {
      Reading to = readingAt(boundary);
      ledger.charge(boundary.shares(), from, to);
      from = to;
    }
    ledger.charge(regions.shares(), from, end);
    time += chip.cycles();
    cycles += core.cycles();
    sharedAccesses += accesses;
    sharedIdleJoules = end.sharedIdleJoules();
  }

  private Reading readingAt(Boundary boundary) {
    double ofInterval = (double) Math.max(0, boundary.time() - time) / chip.cycles();
    long cyclesSoFar = Math.min(Math.max(0, boundary.cycles() - cycles), core.cycles());
    Counts totals = name -> boundary.counters().getOrDefault(name, 0L);
    double joules = 0;
    for (EnergyMeter meter : meters) {
      joules += meter.joulesUpTo(totals, cyclesSoFar, ofInterval);
    }
    return new Reading(
        joules,
        (sharedCache.accessesIn(totals) - sharedAccesses) * sharedCache.joulesPerAccess(),
        sharedIdleJoules + ofInterval * sharedCache.idleJoules());
  }

  List<MeasuredRegions.Outcome> outcomes() {
    return regions.outcomes();
  }
}
