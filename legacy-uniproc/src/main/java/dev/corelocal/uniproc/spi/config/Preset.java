package dev.corelocal.uniproc.spi.config;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** A value for every parameter, to start from. */
public enum Preset {
  /** A four-wide core of today, on an L2 that is the last level. */
  MODERN,

  /** The defaults of SimpleScalar's sim-outorder. */
  SIMPLESCALAR,

  /** A wide core of today, with a private L2, on a shared L3 and DDR5. */
  SERVER,

  /** The defaults of ChampSim. */
  CHAMPSIM;

  /** The presets' names, in the order of {@link #values}. */
  public static final Domain NAMES =
      Domain.choice(Arrays.stream(values()).map(Preset::toString).toArray(String[]::new));

  /** Returns the preset of this name. */
  public static Preset named(String name) {
    return values()[(int) NAMES.parse("preset", name)];
  }

  /** Returns the keys in which it differs from {@link #MODERN}, if it is built on that. */
  Map<String, String> changes() {
    return switch (this) {
      case SERVER -> PresetChanges.SERVER;
      case CHAMPSIM -> PresetChanges.CHAMPSIM;
      case MODERN, SIMPLESCALAR -> Map.of();
    };
  }

  /** Returns the keys of built-in plugins in which it differs from their defaults. */
  public Map<String, String> pluginChanges() {
    return switch (this) {
      case SERVER, CHAMPSIM -> Map.of("power.arrays", "cacti");
      case MODERN, SIMPLESCALAR -> Map.of();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
