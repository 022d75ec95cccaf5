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
 * out, since nothing says whether one is a sum, a mean or an extreme. So are those of a core's
 * further hardware threads, whose programs have other weights.
 */
final class WeightedTotals {
  private static final String SECONDS = "power.seconds";
  private static final String MEASURED_SECONDS = "power.measuredSeconds";
  private static final String MEASURED_JOULES = "power.measuredJoules";
  private static final String PER_INSTRUCTION = "power.joulesPerInstruction";
  private static final Pattern KNOWN =
      Pattern.compile("(?!power\\.threads\\.)(power|thermal)\\..*");
  private static final Pattern ENERGY = Pattern.compile(".*[jJ]oules");
  private static final Pattern PEAK = Pattern.compile(".*\\.peak[^.]*");

  /** Each peak, and for every other total its integral over time. */
  private final Map<String, Double> sums = new LinkedHashMap<>();

  private double seconds;
  private double instructions;

  /** Adds the totals of a run that stands for so much of the program's time. */
  void add(Map<String, Double> totals, double weightSeconds) {
    double runSeconds = totals.getOrDefault(SECONDS, 0.0);
    double regionSeconds = totals.getOrDefault(MEASURED_SECONDS, 0.0);
    double regionInstructions =
        ratio(totals.getOrDefault(MEASURED_JOULES, 0.0), totals.getOrDefault(PER_INSTRUCTION, 0.0));
    seconds += weightSeconds;
    instructions += ratio(regionInstructions, regionSeconds) * weightSeconds;
    totals.forEach(
        (name, value) -> {
          if (!KNOWN.matcher(name).matches()) {
            return;
          }
          if (PEAK.matcher(name).matches()) {
            sums.merge(name, value, Math::max);
          } else {
            double covered = name.equals(MEASURED_JOULES) ? regionSeconds : runSeconds;
            double level = ENERGY.matcher(name).matches() ? ratio(value, covered) : value;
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
    double measuredJoules = sums.getOrDefault(MEASURED_JOULES, 0.0);
    return switch (name) {
      case SECONDS, MEASURED_SECONDS -> seconds;
      case PER_INSTRUCTION -> ratio(measuredJoules, instructions);
      case "power.measuredEdp" -> measuredJoules * seconds;
      case "power.measuredEd2p" -> measuredJoules * seconds * seconds;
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
