package dev.corelocal.power.internal.governor;

import com.google.auto.service.AutoService;
import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.InputException;
import dev.corelocal.engine.plugin.Interval;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.PartView;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * Keeps every block at or under a temperature. It acts ahead: a core gets only so much power that a
 * steep rise in the next interval would still end under the cap. Its other keys turn on {@link
 * ThermalMigration}, which works with a cap or without. Immutable.
 */
@AutoService(Plugin.class)
public final class TemperatureCap implements Plugin {
  static final String NAME = "temperature_cap";

  /** What it shares of each core, so that a later governor allows no more. */
  static final String POWER_SHARE = "powerShare";

  private static final String TEMPERATURE = "thermal.kelvin";
  private static final Setting<OptionalDouble> KELVIN =
      Setting.optionalNumber("kelvin", 1, 1000, "Slow the cores to stay under this temperature");
  private static final Setting<OptionalDouble> MIGRATE_KELVIN =
      Setting.optionalNumber(
          "migrate_kelvin",
          1,
          1000,
          "Move a program to a cooler core when its own is over this temperature");
  private static final Setting<OptionalDouble> MIGRATE_MARGIN_KELVIN =
      Setting.optionalNumber(
          "migrate_margin_kelvin",
          0.001,
          1000,
          "How much cooler that core must be; 1 K if this is not set");
  private static final double DEFAULT_MARGIN_KELVIN = 1;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(KELVIN, MIGRATE_KELVIN, MIGRATE_MARGIN_KELVIN);
  }

  @Override
  public List<String> runsAfter() {
    return List.of("thermal");
  }

  @Override
  public IntervalListener start(ChipView chip) {
    IntervalListener throttling = startThrottling(chip);
    IntervalListener migration = startMigration(chip);
    if (migration == IntervalListener.NONE) {
      return throttling;
    }
    return new IntervalListener() {
      @Override
      public void onInterval(Interval interval) throws Exception {
        throttling.onInterval(interval);
        migration.onInterval(interval);
      }

      @Override
      public void onEnd() throws Exception {
        throttling.onEnd();
        migration.onEnd();
      }
    };
  }

  private static IntervalListener startThrottling(ChipView chip) {
    OptionalDouble cap = temperature(chip, KELVIN);
    return cap.isEmpty() ? IntervalListener.NONE : new Governor(chip, cap.getAsDouble());
  }

  private static IntervalListener startMigration(ChipView chip) {
    OptionalDouble trigger = temperature(chip, MIGRATE_KELVIN);
    OptionalDouble margin = chip.get(MIGRATE_MARGIN_KELVIN);
    if (trigger.isEmpty() && margin.isPresent()) {
      throw new InputException(
          "temperature_cap.migrate_margin_kelvin moves nothing by itself; set temperature_cap.migrate_kelvin too");
    }
    return trigger.isEmpty()
        ? IntervalListener.NONE
        : new ThermalMigration(chip, trigger.getAsDouble(), margin.orElse(DEFAULT_MARGIN_KELVIN));
  }

  /** Returns a setting that may be given only if the chip has temperatures. */
  private static OptionalDouble temperature(ChipView chip, Setting<OptionalDouble> setting) {
    OptionalDouble kelvin = chip.get(setting);
    if (kelvin.isPresent() && chip.read(TEMPERATURE).isEmpty()) {
      throw new InputException(
          "temperature_cap.%s needs temperatures; set power.enabled and thermal.enabled to true"
              .formatted(setting.name()));
    }
    return kelvin;
  }

  static double kelvinOf(PartView part) {
    return part.read(TEMPERATURE).orElseThrow();
  }

  private static final class Governor implements IntervalListener {
    /** The first interval's length is not known, so it is slow if the cap is closer than this. */
    private static final double FIRST_RISE_KELVIN = 10;

    /** A rise to be ready for although none was seen: that of silicon under about 9 W/mm². */
    private static final double SUDDEN_KELVIN_PER_SECOND = 1e5;

    /** A slower core's rise says little of its full power, since leakage has a part in it. */
    private static final double LEAST_TELLING_SHARE = 0.25;

    private final ChipView chip;
    private final double capKelvin;
    private final double[] lastKelvin;
    private final double startKelvin;
    private final UnmetLimit unmet;

    /** The most that a core has warmed in an interval, scaled to its full power. */
    private double steepestKelvin;

    private double peakKelvin;
    private boolean wasWarmingUp;

    Governor(ChipView chip, double capKelvin) {
      this.chip = chip;
      this.capKelvin = capKelvin;
      lastKelvin = chip.cores().stream().mapToDouble(TemperatureCap::kelvinOf).toArray();
      startKelvin = kelvinOf(chip);
      unmet = new UnmetLimit(chip);
      allowFor(FIRST_RISE_KELVIN);
    }

    @Override
    public void onInterval(Interval interval) {
      peakKelvin = Math.max(peakKelvin, kelvinOf(chip));
      // Whatever is over the cap gets the lowest frequency.
      unmet.note(kelvinOf(chip) > capKelvin, this::describeUnmet);
      // With thermal.start_steady, temperatures jump where the warm-up ends.
      boolean mayHaveJumped = wasWarmingUp && interval.measured();
      wasWarmingUp = !interval.measured();
      for (CoreView core : chip.cores()) {
        double share = Math.max(Throttle.shareOf(core), LEAST_TELLING_SHARE);
        double rise = mayHaveJumped ? 0 : kelvinOf(core) - lastKelvin[core.id()];
        steepestKelvin = Math.max(steepestKelvin, rise / share);
        lastKelvin[core.id()] = kelvinOf(core);
      }
      double sudden = Math.min(SUDDEN_KELVIN_PER_SECOND * interval.seconds(), FIRST_RISE_KELVIN);
      allowFor(Math.max(2 * steepestKelvin, sudden));
    }

    /** Sets each core's power, given how much it could warm at full power. */
    private void allowFor(double riseKelvin) {
      // A hot spot outside the cores, such as in the shared cache, is every core's doing.
      boolean isShared = kelvinOf(chip) > Arrays.stream(lastKelvin).max().orElseThrow();
      for (CoreView core : chip.cores()) {
        double share = (capKelvin - kelvinOf(isShared ? chip : core)) / riseKelvin;
        core.share(POWER_SHARE, share);
        Throttle.limit(core, share);
      }
    }

    @Override
    public void onEnd() {
      if (peakKelvin > capKelvin) {
        chip.warn(
            String.format(
                Locale.ROOT,
                "the chip reached %.2f K, over the cap of %.2f K; %s",
                peakKelvin,
                capKelvin,
                advice()));
      }
    }

    private String describeUnmet() {
      return String.format(
          Locale.ROOT,
          "no frequency meets temperature_cap.kelvin = %.2f: the chip is at %.2f K; %s",
          capKelvin,
          kelvinOf(chip),
          advice());
    }

    private String advice() {
      return startKelvin > capKelvin
          ? "it starts too hot, so raise temperature_cap.kelvin or lower thermal.initial_kelvin"
          : "it warms even at its slowest, or has jumped to a steady state, so raise temperature_cap.kelvin";
    }
  }
}
