package dev.corelocal.experiments.spi.estimate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The power and thermal totals of a core or the chip, put together from several runs. It is not
 * thread-safe.
 *
 * <p>A run's energy covers whole intervals, and what a core does after its region. So it is the
 * run's power that is weighted, by the time that the run stands for. Other plugins' totals are left
 * out, since nothing says whether one is a sum, a mean or an extreme.
 */
final class WeightedTotals {
  private static final String SECONDS = "power.seconds";
  private static final Pattern KNOWN = Pattern.compile("(power|thermal)\\..*");
  private static final Pattern ENERGY = Pattern.compile(".*[jJ]oules");
  private static final Pattern PEAK = Pattern.compile(".*\\.peak[^.]*");

  /** Each peak, and for every other total its integral over time. */
  private final Map<String, Double> sums = new LinkedHashMap<>();

  private double seconds;

  /** Adds the totals of a run that stands for so much of the program's time. */
  void add(Map<String, Double> totals, double weightSeconds) {
    double runSeconds = totals.getOrDefault(SECONDS, 0.0);
    seconds += weightSeconds;
    totals.forEach(
        (name, value) -> {
          if (!KNOWN.matcher(name).matches()) {
            return;
          }
          if (PEAK.matcher(name).matches()) {
            sums.merge(name, value, Math::max);
          } else {
            double level = ENERGY.matcher(name).matches() ? ratio(value, runSeconds) : value;
            sums.merge(name, level * weightSeconds, Double::sum);
          }
        });
  }

  Map<String, Double> toMap() {
    Map<String, Double> totals = new LinkedHashMap<>(sums);
    totals.replaceAll(this::totalOf);
    return totals;
  }

  private double totalOf(String name, double sum) {
    double joules = sums.getOrDefault("power.joules", 0.0);
    return switch (name) {
      case SECONDS -> seconds;
      case "power.edp" -> joules * seconds;
      case "power.ed2p" -> joules * seconds * seconds;
      default ->
          PEAK.matcher(name).matches() || ENERGY.matcher(name).matches()
              ? sum
              : ratio(sum, seconds);
    };
  }

  private static double ratio(double numerator, double denominator) {
    return denominator == 0 ? 0 : numerator / denominator;
  }
}
