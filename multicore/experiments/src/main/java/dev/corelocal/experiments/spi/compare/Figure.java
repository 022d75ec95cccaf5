package dev.corelocal.experiments.spi.compare;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.experiments.internal.stats.Pace;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Something that is measured of a run or of a program.
 *
 * @param name what {@code compare.csv} calls it
 * @param reader gives NaN where it is not known
 */
record Figure<T>(String name, String label, String unit, ToDoubleFunction<T> reader) {
  static final String KELVIN = "K";
  static final String SQUARE_METRES = "m²";

  /** Those of a whole run that need no other run. */
  static final List<Figure<StoredRun>> OF_RUNS =
      List.of(
          new Figure<>("seconds", "Time", "s", Figure::longestSeconds),
          new Figure<>("instructions", "Instructions", "", run -> sum(run, "/instructions")),
          new Figure<>("totalIpc", "Total IPC", "", run -> sum(run, "/ipc")),
          member("mix.weightedSpeedup", "Weighted speed-up over its own solo runs", ""),
          member("mix.fairness", "Fairness", ""),
          mpki("branchMpki", "Branch MPKI", "/mispredictions"),
          mpki("l1dMpki", "L1D MPKI", "/l1d/misses"),
          mpki("l2Mpki", "L2 MPKI", "/l2/misses"),
          mpki("l3Mpki", "L3 MPKI", "/l3/misses"),
          member("memory.gigabytesPerSecond", "Memory bandwidth", "GB/s"),
          member("power.measuredJoules", "Energy", "J"),
          member("power.joulesPerInstruction", "Energy per instruction", "J"),
          member("power.measuredEdp", "EDP", "J·s"),
          member("power.measuredEd2p", "ED²P", "J·s²"),
          member("power.joules", "Energy of the whole run", "J"),
          member("power.meanWatts", "Mean power", "W"),
          member("power.squareMetres", "Area", SQUARE_METRES),
          member("thermal.peakKelvin", "Peak temperature", KELVIN));

  /** Those of a program that need no other run. */
  static final List<Figure<StoredRun.Program>> OF_PROGRAMS =
      List.of(
          new Figure<>("seconds", "Time", "s", program -> program.pace().seconds()),
          new Figure<>("ipc", "IPC", "", program -> numberAt(program.core(), "/ipc")),
          new Figure<>(
              "l2Mpki",
              "L2 MPKI",
              "",
              program ->
                  1e3 * numberAt(program.core(), "/l2/misses") / program.pace().instructions()),
          new Figure<>(
              "power.measuredJoules",
              "Energy",
              "J",
              program -> numberAt(program.core(), "/power/measuredJoules")));

  private static Figure<StoredRun> member(String name, String label, String unit) {
    String pointer = "/" + name.replace('.', '/');
    return new Figure<>(name, label, unit, run -> numberAt(run.stats(), pointer));
  }

  private static Figure<StoredRun> mpki(String name, String label, String pointer) {
    return new Figure<>(
        name, label, "", run -> 1e3 * sum(run, pointer) / sum(run, "/instructions"));
  }

  private static double longestSeconds(StoredRun run) {
    return run.cores().stream()
        .mapToDouble(core -> numberAt(core, "/seconds"))
        .reduce(0, Math::max);
  }

  /** A hardware thread that ran nothing has no counters. */
  private static double sum(StoredRun run, String pointer) {
    return run.cores().stream()
        .mapToDouble(core -> numberAt(core, pointer))
        .filter(Double::isFinite)
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  /** Returns how fast a program went in its solo run. */
  static Pace soloPaceOf(StoredRun.Program program) {
    JsonNode core = program.core();
    return new Pace(
        numberAt(core, "/solo/instructions"),
        numberAt(core, "/solo/seconds"),
        /* hasExited= */ false,
        /* hasSpareThreads= */ false);
  }

  private static double numberAt(JsonNode object, String pointer) {
    JsonNode value = object.at(pointer);
    return value.isNumber() ? value.asDouble() : Double.NaN;
  }
}
