package dev.corelocal.power.internal.governor;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.Interval;
import dev.corelocal.engine.plugin.IntervalListener;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Moves programs off the cores that are over a temperature. The hottest such core trades places
 * with the coolest core, the next hottest with the next coolest, and so on.
 */
final class ThermalMigration implements IntervalListener {
  private final ChipView chip;
  private final double triggerKelvin;
  private final double marginKelvin;
  private final long[] migrations;
  private boolean wasTriggered;
  private boolean hasMoved;

  /** Creates a governor that moves a program only to a core that is cooler by the margin. */
  ThermalMigration(ChipView chip, double triggerKelvin, double marginKelvin) {
    this.chip = chip;
    this.triggerKelvin = triggerKelvin;
    this.marginKelvin = marginKelvin;
    migrations = new long[chip.cores().size()];
  }

  @Override
  public void onInterval(Interval interval) {
    List<CoreView> coolestFirst = new ArrayList<>(chip.cores());
    coolestFirst.sort(Comparator.comparingDouble(TemperatureCap::kelvinOf));
    while (!coolestFirst.isEmpty()) {
      CoreView hottest = coolestFirst.remove(coolestFirst.size() - 1);
      if (TemperatureCap.kelvinOf(hottest) > triggerKelvin && hottest.program().isPresent()) {
        wasTriggered = true;
        relieve(hottest, coolestFirst);
      }
    }
  }

  /**
   * Moves a core's program to the first candidate that can take it, which is then no longer one.
   */
  private void relieve(CoreView hot, List<CoreView> candidates) {
    for (CoreView cool : candidates) {
      if (TemperatureCap.kelvinOf(hot) - TemperatureCap.kelvinOf(cool) < marginKelvin) {
        return;
      }
      if (hot.canMigrateTo(cool) && isRelief(hot, cool)) {
        hot.migrateTo(cool);
        migrations[hot.id()]++;
        hasMoved = true;
        candidates.remove(cool);
        return;
      }
    }
  }

  /**
   * A core takes time to cool, so its temperature alone would send a hot program straight back. A
   * swap helps only if the program that comes in return draws less power.
   */
  private static boolean isRelief(CoreView hot, CoreView cool) {
    return cool.program().isEmpty() || wattsOf(cool) < wattsOf(hot);
  }

  private static double wattsOf(CoreView core) {
    return core.read("power.watts").orElse(0);
  }

  @Override
  public void onEnd() {
    chip.cores().forEach(core -> core.setTotal("migrations", (double) migrations[core.id()]));
    if (wasTriggered && !hasMoved) {
      chip.warn(
          "a core was over temperature_cap.migrate_kelvin, but no cooler core could take its program;"
              + " raise chip.cores or lower temperature_cap.migrate_margin_kelvin, and do not use independent mode");
    }
  }
}
