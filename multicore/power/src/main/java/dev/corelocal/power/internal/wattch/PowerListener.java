package dev.corelocal.power.internal.wattch;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.Interval;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.power.internal.CacheLevels;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The power model's part in one run: a meter and a ledger for each core, and for the chip. */
final class PowerListener implements IntervalListener {
  private record MeteredCore(CoreView view, List<EnergyMeter> meters, EnergyTotals energy) {}

  private final ChipView chip;
  private final EnergyTotals chipLedger = new EnergyTotals();
  private final List<MeteredCore> cores = new ArrayList<>();
  private final EnergyMeter sharedCache;
  private final List<RegionMeter> regionMeters = new ArrayList<>();
  private final RegionLedger regionLedger = new RegionLedger();
  private final Set<Unit> coreUnits = EnumSet.noneOf(Unit.class);
  private final Set<Unit> chipUnits = EnumSet.noneOf(Unit.class);

  PowerListener(ChipView chip, PowerSettings assumptions) {
    this.chip = chip;
    chip.declareSeries(EnergyTotals.WATTS, "W");
    CacheLevels levels = CacheLevels.of(chip);
    for (CoreView core : chip.cores()) {
      cores.add(meter(core, levels, assumptions));
    }
    CoreView first = chip.cores().get(0);
    Geometry geometry = new Geometry(first, assumptions);
    Map<Unit, UnitPower> shared =
        switch (levels) {
          case SHARED_L2 -> Map.of(Unit.L2, geometry.rateL2());
          case PRIVATE_L2S -> Map.of();
          case PRIVATE_L2S_AND_L3 -> Map.of(Unit.L3, geometry.rateL3());
        };
    sharedCache = new EnergyMeter(chip, first, shared, assumptions, List.of(chipLedger));
    chipUnits.addAll(coreUnits);
    chipUnits.addAll(shared.keySet());
    for (MeteredCore core : cores) {
      core.view()
          .regions()
          .map(regions -> new RegionMeter(chip, core.view(), regions, core.meters(), sharedCache))
          .ifPresent(regionMeters::add);
    }
  }

  /** A private L2 has a meter of its own, since it has no part in gating the core's clock. */
  private MeteredCore meter(CoreView core, CacheLevels levels, PowerSettings assumptions) {
    Geometry geometry = new Geometry(core, assumptions);
    List<Map<Unit, UnitPower>> groups =
        levels.hasPrivateL2s()
            ? List.of(geometry.rateCore(), Map.of(Unit.L2, geometry.rateL2()))
            : List.of(geometry.rateCore());
    EnergyTotals energy = new EnergyTotals();
    List<EnergyMeter> meters = new ArrayList<>();
    for (Map<Unit, UnitPower> units : groups) {
      coreUnits.addAll(units.keySet());
      meters.add(new EnergyMeter(core, core, units, assumptions, List.of(energy, chipLedger)));
    }
    return new MeteredCore(core, meters, energy);
  }

  @Override
  public void onInterval(Interval interval) {
    for (MeteredCore core : cores) {
      for (EnergyMeter meter : core.meters()) {
        meter.measure(interval, core.view().voltageRatio());
      }
      core.energy().endInterval(interval, core.view());
    }
    sharedCache.measure(interval, /* voltageRatio= */ 1);
    chipLedger.endInterval(interval, chip);
    regionMeters.forEach(meter -> meter.charge(regionLedger));
  }

  @Override
  public void onEnd() {
    chipLedger.setTotals(chip, chipUnits);
    for (MeteredCore core : cores) {
      core.energy().setTotals(core.view(), coreUnits);
    }
    if (regionMeters.size() == cores.size()) {
      regionLedger.setTotals(chip, regionMeters.stream().map(RegionMeter::outcomes).toList());
      chip.setTotal(
          "squareMetres", meters().map(EnergyMeter::squareMetres).reduce(0.0, Double::sum));
    }
    if (meters().noneMatch(EnergyMeter::hasAnyCounter)) {
      chip.warn(
          "the simulator has no counter such as %s, so the figures are those of idle cores"
              .formatted(Unit.IALU.accessesCounter));
    }
    if (meters().anyMatch(EnergyMeter::hasOverheated)) {
      chip.warn(
          "a unit passed %s K, above which leakage is understated; lower the power or cool better"
              .formatted((int) Technology.HOTTEST_KELVIN));
    }
  }

  private Stream<EnergyMeter> meters() {
    return Stream.concat(
        Stream.of(sharedCache), cores.stream().flatMap(core -> core.meters().stream()));
  }
}
