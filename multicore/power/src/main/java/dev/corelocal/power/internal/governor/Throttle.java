package dev.corelocal.power.internal.governor;

import dev.corelocal.engine.plugin.CoreView;

/**
 * Scales a core's frequency and voltage together. Governors ask for a share of the core's full
 * dynamic power, which goes as f·V².
 */
final class Throttle {
  /** The clock never stops, so that a run ends whatever its limit. */
  private static final double LEAST_SPEED = 0.01;

  /** The voltage falls in a straight line with the frequency, towards this much of the nominal. */
  private static final double LEAST_VOLTAGE = 0.6;

  private static final long LEAST_HERTZ = 1_000;

  static final double LEAST_SHARE = shareAt(LEAST_SPEED);

  private Throttle() {}

  /** Returns the share that the core had in this interval. */
  static double shareOf(CoreView core) {
    return shareAt((double) core.hertz() / core.nominalHertz());
  }

  /** Gives the core the highest speed within a share, from the next interval on. */
  static void limit(CoreView core, double share) {
    double speed = speedFor(share);
    core.setHertz(Math.max(LEAST_HERTZ, Math.round(core.nominalHertz() * speed)));
    core.setVoltageRatio(voltageAt(speed));
  }

  private static double speedFor(double share) {
    if (share >= 1) {
      return 1;
    }
    double speed = LEAST_SPEED;
    for (double step = 0.5; step > 1e-4; step /= 2) {
      if (shareAt(speed + step) <= share) {
        speed += step;
      }
    }
    return speed;
  }

  private static double shareAt(double speed) {
    return speed * voltageAt(speed) * voltageAt(speed);
  }

  private static double voltageAt(double speed) {
    return LEAST_VOLTAGE + (1 - LEAST_VOLTAGE) * speed;
  }
}
