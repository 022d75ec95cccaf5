package dev.corelocal.experiments.spi.output;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.engine.CoreResult;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.RunResult;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code stats.json}: simulated results only, so that equal bytes prove two runs equal. */
public final class StatsFile {
  /** The file's name. */
  public static final String NAME = "stats.json";

  private static final int FORMAT = 1;
  private static final Pattern THREAD_TOTAL =
      Pattern.compile("power\\.threads\\.(\\d{1,9})\\.(.+)");

  private StatsFile() {}

  /** Returns the file for a run of the RISC-V chip. */
  public static String of(ChipResult result) {
    Json stats = start(result.simulation(), result.isPartial());
    addChip(stats, result.cores(), new MixReport(result), PluginTotals.of(result.simulation()));
    result.sharedCounters().forEach(stats::put);
    return stats.toString();
  }

  /** Adds the members that describe the RISC-V chip, and returns the objects of its cores. */
  public static List<Json> addChip(
      Json stats, List<CoreReport> reports, MixReport mix, PluginTotals plugins) {
    List<Json> cores = new ArrayList<>();
    Counters totals = new Counters();
    for (CoreReport report : reports) {
      cores.add(core(cores.size(), report));
      report.counters().forEach(totals::add);
    }
    while (cores.size() < plugins.cores().size()) {
      cores.add(blankCore(cores.size()));
    }
    stats.put("cores", cores);
    totals.asMap().entrySet().stream()
        .filter(total -> total.getKey().matches("(l2|l3|memory|coherence)\\..*"))
        .forEach(total -> stats.put(total.getKey(), total.getValue()));
    new MemoryFigures(reports).asMap().forEach(stats::put);
    mix.addTo(stats, cores);
    addTotals(stats, cores, plugins);
    return cores;
  }

  /** Returns the file for a user's simulator, whose cores were given these arguments. */
  public static String of(List<String> arguments, RunResult result) {
    List<Json> cores = new ArrayList<>();
    for (CoreResult core : result.cores()) {
      cores.add(
          new Json()
              .put("id", cores.size())
              .put("arguments", arguments.get(cores.size()))
              .put("exitStatus", core.hasEnded() ? core.exitStatus() : null)
              .put("cycles", core.cycles())
              .put("sharedAccesses", core.sharedAccesses()));
    }
    Json stats = start(result, result.isPartial()).put("cores", cores);
    addTotals(stats, cores, PluginTotals.of(result));
    return stats.toString();
  }

  private static void addTotals(Json stats, List<Json> cores, PluginTotals plugins) {
    plugins.chip().forEach(stats::put);
    for (int id = 0; id < plugins.cores().size(); id++) {
      Json core = cores.get(id);
      plugins.cores().get(id).forEach((name, value) -> addTotal(core, cores, name, value));
    }
  }

  /** A core's total for one of its further hardware threads goes to that thread's object. */
  private static void addTotal(Json core, List<Json> threads, String name, double value) {
    Matcher ofThread = THREAD_TOTAL.matcher(name);
    if (ofThread.matches() && Integer.parseInt(ofThread.group(1)) < threads.size()) {
      threads.get(Integer.parseInt(ofThread.group(1))).put("power." + ofThread.group(2), value);
    } else {
      core.put(name, value);
    }
  }

  /** Returns the members that every such file starts with. */
  public static Json start(RunResult run, boolean isPartial) {
    return start(isPartial, run.mode() == Mode.RELAXED);
  }

  /** As {@link #start(RunResult, boolean)}, for figures that come from several runs. */
  public static Json start(boolean isPartial, boolean isInexact) {
    return new Json().put("format", FORMAT).mark("partial", isPartial).mark("inexact", isInexact);
  }

  private static Json blankCore(int id) {
    Json core = new Json().put("id", id).put("workload", null);
    return withoutFigures(core).put("restarts", 0);
  }

  private static Json withoutFigures(Json object) {
    return object
        .put("exitStatus", null)
        .put("fault", null)
        .put("instructions", 0)
        .put("cycles", 0)
        .put("ipc", 0.0)
        .put("seconds", 0.0);
  }

  private static Json core(int id, CoreReport report) {
    Json core = blankCore(id).put("workload", report.workload());
    addFigures(core, report);
    return core;
  }

  /** Adds how a program ended, and its counters, to the object of a core or of a region. */
  public static void addFigures(Json object, CoreReport report) {
    withoutFigures(object).put("restarts", report.restarts());
    report.exitStatus().ifPresent(status -> object.put("exitStatus", status));
    report.fault().ifPresent(fault -> object.put("fault", fault));
    report.counters().forEach(object::put);
    object.put("seconds", report.seconds()).put("ipc", report.ipc());
    new MemoryFigures(List.of(report)).asMap().forEach(object::put);
  }
}
