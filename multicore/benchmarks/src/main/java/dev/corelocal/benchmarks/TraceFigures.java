package dev.corelocal.benchmarks;

import dev.corelocal.chip.results.CoreReport;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What either simulator says of a trace. A miss that merges with an earlier one is not counted. */
record TraceFigures(
    long instructions, double ipc, double branchMpki, double l2Mpki, double l3Mpki) {
  static TraceFigures of(CoreReport core) {
    return new TraceFigures(
        core.instructions(),
        core.ipc(),
        core.branchMpki(),
        core.l2Mpki(),
        1000 * core.ratio("l3.misses", "instructions"));
  }

  /** Reads what a ChampSim with one core has printed. */
  static TraceFigures ofChampSim(String statistics) throws IOException {
    Matcher core =
        find(statistics, "CPU 0 cumulative IPC: \\S+ instructions: (\\d+) cycles: (\\d+)");
    long instructions = Long.parseLong(core.group(1));
    return new TraceFigures(
        instructions,
        instructions / Double.parseDouble(core.group(2)),
        Double.parseDouble(find(statistics, "CPU 0 Branch Prediction .* MPKI: (\\S+)").group(1)),
        1000.0 * demandMisses(statistics, "cpu0_L2C") / instructions,
        1000.0 * demandMisses(statistics, "LLC") / instructions);
  }

  /** Leaves out write-backs and the reads of page tables. A cache that is not used has no lines. */
  private static long demandMisses(String statistics, String cache) {
    return Pattern.compile("->" + cache + " (?:LOAD|RFO) .* MISS: +(\\d+) MSHR_MERGE: +(\\d+)")
        .matcher(statistics)
        .results()
        .mapToLong(counts -> Long.parseLong(counts.group(1)) - Long.parseLong(counts.group(2)))
        .sum();
  }

  private static Matcher find(String statistics, String line) throws IOException {
    Matcher matcher = Pattern.compile("(?m)^" + line).matcher(statistics);
    if (!matcher.find()) {
      throw new IOException("ChampSim printed no line like " + line + ":\n" + statistics);
    }
    return matcher;
  }
}
