package dev.corelocal.experiments.spi.estimate;

import static com.google.common.truth.Truth.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class WeightedTotalsTest {
  private static Map<String, Double> region(double joules, double seconds, double instructions) {
    return Map.of(
        "power.seconds",
        64.0,
        "power.measuredJoules",
        joules,
        "power.measuredSeconds",
        seconds,
        "power.joulesPerInstruction",
        joules / instructions,
        "power.measuredEdp",
        joules * seconds,
        "power.measuredEd2p",
        joules * seconds * seconds,
        "power.threads.1.measuredJoules",
        1.0);
  }

  /** The program is three times the first region and once the second: 20 J in 8 s. */
  @Test
  void energyOfRegionsScalesAsTheirTimeDoes() {
    WeightedTotals totals = new WeightedTotals();

    totals.add(region(4, 2, 8), 6);
    totals.add(region(8, 2, 16), 2);

    assertThat(totals.toMap())
        .containsExactly(
            "power.seconds", 8.0,
            "power.measuredJoules", 20.0,
            "power.measuredSeconds", 8.0,
            "power.joulesPerInstruction", 0.5,
            "power.measuredEdp", 160.0,
            "power.measuredEd2p", 1280.0);
  }
}
