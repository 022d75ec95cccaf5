package dev.corelocal.power.spi.thermal;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.power.internal.CacheLevels;
import java.util.List;
import java.util.stream.Stream;

/** The plugin that says how large the parts of a chip are, and what they draw. */
final class PowerSource {
  /**
   * A part of a core, or the shared cache, with the names under which plugins exchange its values.
   */
  record Unit(String name, String areaKey, String wattsKey, String kelvinKey) {}

  static final String L2 = "l2";
  static final String L3 = "l3";

  /** In this order, units that work together come to lie side by side. */
  private static final List<String> CORE_UNITS =
      List.of(
          "icache",
          "bpred",
          "rename",
          "dcache",
          "lsq",
          "window",
          "regfile",
          "resultbus",
          "ialu",
          "falu",
          "clock");

  final String name;
  final String wattsKey;
  final String areaKey;
  final List<Unit> coreUnits;
  final CacheLevels levels;

  /** The L3 below private L2s, whether or not the chip has one, and otherwise the L2. */
  final Unit sharedCache;

  PowerSource(String name, CacheLevels levels) {
    this.name = name;
    this.levels = levels;
    wattsKey = name + ".watts";
    areaKey = name + ".squareMetres";
    coreUnits =
        Stream.concat(levels.hasPrivateL2s() ? Stream.of(L2) : Stream.empty(), CORE_UNITS.stream())
            .map(unit -> unit(name, unit))
            .toList();
    sharedCache = unit(name, levels.hasPrivateL2s() ? L3 : L2);
  }

  private static Unit unit(String source, String unit) {
    String path = source + "." + unit;
    return new Unit(unit, path + ".squareMetres", path + ".watts", unit + ".kelvin");
  }

  /** Whether it has started, and means to tell the power. */
  boolean isIn(ChipView chip) {
    return chip.series().stream().anyMatch(series -> series.fullName().equals(wattsKey))
        || chip.read(wattsKey).isPresent()
        || chip.read(sharedCache.areaKey()).isPresent();
  }
}
