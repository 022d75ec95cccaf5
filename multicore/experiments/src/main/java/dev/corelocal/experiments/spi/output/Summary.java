package dev.corelocal.experiments.spi.output;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.RunResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** What a run says on the terminal. */
public final class Summary {
  /** The first of the problems of a run that was interrupted. */
  public static final String PARTIAL = "these results are partial, since the run was interrupted";

  private Summary() {}

  /** Returns a row of figures for each core. */
  public static Table table(ChipResult result) {
    return table(
        result.cores(),
        id -> id < result.workloads() ? ending(result.cores().get(id), result.isPartial()) : "");
  }

  /** Returns a row of figures for each core, with what to say of its end. */
  public static Table table(List<CoreReport> cores, IntFunction<String> ending) {
    Table table =
        new Table()
            .column("core", "%d")
            .column("workload", "%s")
            .column("instructions", "%,d")
            .column("cycles", "%,d")
            .column("IPC", "%.3f")
            .column("branch MPKI", "%.2f")
            .column("L1D MPKI", "%.2f")
            .column("L2 MPKI", "%.2f")
            .columnIf(hasL3(cores), "L3 MPKI", "%.2f")
            .column("end", "%s");
    for (int id = 0; id < cores.size(); id++) {
      CoreReport core = cores.get(id);
      table.row(
          id,
          core.workload(),
          core.instructions(),
          core.cycles(),
          core.ipc(),
          core.branchMpki(),
          core.l1dMpki(),
          core.l2Mpki(),
          core.l3Mpki(),
          ending.apply(id));
    }
    return table;
  }

  /** Whether these cores are of a chip with an L3. */
  public static boolean hasL3(List<CoreReport> cores) {
    return cores.stream().anyMatch(core -> core.counters().containsKey("l3.misses"));
  }

  /** Says in a word or two how a workload ended. */
  public static String ending(CoreReport core, boolean isPartial) {
    if (core.fault().isPresent()) {
      return "fault";
    }
    String cutOff = isPartial ? "interrupted" : "quota";
    String end = core.exitStatus().isPresent() ? "exit " + core.exitStatus().getAsInt() : cutOff;
    return core.restarts() == 0 ? end : end + ", restarted " + core.restarts() + "x";
  }

  /** Returns a line for each warning and failure. */
  public static List<String> problems(ChipResult result, ResultFolder folder) {
    List<String> lines =
        new ArrayList<>(result.isPartial() ? whyPartial(result.simulation()) : List.of());
    for (int id = 0; id < result.cores().size(); id++) {
      CoreReport core = result.cores().get(id);
      String prefix = "core " + id + " (" + core.workload() + "): ";
      core.warnings().forEach(warning -> lines.add(prefix + "warning: " + warning));
      if (!core.succeeded()) {
        String exit = "exit status %s; see %s";
        lines.add(
            prefix
                + core.fault()
                    .orElse(
                        exit.formatted(core.exitStatus().orElse(1), folder.fileOf(id, "stderr"))));
      }
    }
    result.simulation().warnings().forEach(warning -> lines.add("warning: " + warning));
    lines.addAll(new MixReport(result).problems());
    return lines;
  }

  /** Returns the first of the problems of a run that is partial. */
  public static List<String> whyPartial(RunResult run) {
    return run.pluginFailures().isEmpty() ? List.of(PARTIAL) : UserFailures.ofPlugins(run);
  }

  /** Returns a number with its noun, such as "1 job" or "2 jobs". */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Says how long a run took, and on what. */
  public static String host(RunResult run) {
    return host(run.wallTime(), run.mode(), run.hostThreads());
  }

  /** Says how long one or more runs took, and on what. */
  public static String host(Duration wallTime, Mode mode, int hostThreads) {
    return String.format(
        Locale.ROOT,
        "%.2f s in %s mode%s on %s",
        wallTime.toNanos() / 1e9,
        mode,
        mode == Mode.RELAXED ? ", which is inexact," : "",
        counted(hostThreads, "host thread"));
  }

  /** As {@link #host(RunResult)}, with the simulation rate. */
  public static String host(ChipResult result) {
    return host(result.simulation()) + String.format(Locale.ROOT, ", %.1f MIPS", result.mips());
  }
}
