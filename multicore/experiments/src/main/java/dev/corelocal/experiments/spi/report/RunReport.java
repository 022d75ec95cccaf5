package dev.corelocal.experiments.spi.report;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.RunResult;
import dev.corelocal.experiments.internal.page.Page;
import dev.corelocal.experiments.spi.estimate.Estimate;
import dev.corelocal.experiments.spi.estimate.EstimateSummary;
import dev.corelocal.experiments.spi.output.MixReport;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.output.Table;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code report.html}: a run on one page. */
public final class RunReport {
  /** The file's name. */
  public static final String NAME = "report.html";

  private static final int MOST_NAMED_WORKLOADS = 8;

  private RunReport() {}

  /**
   * Returns the page for a run of the RISC-V chip.
   *
   * @param problems the run's warnings and failures, as the terminal shows them
   * @param configuration the text of {@code config.toml}
   */
  public static String ofChip(
      ChipResult result, Recorder recorder, List<String> problems, String configuration)
      throws IOException {
    Timeline timeline = recorder.timeline();
    PluginSections plugins = new PluginSections(result.simulation());
    Page page =
        start(title(result.cores()), result.simulation().mode(), Summary.host(result), problems);
    Map<String, String> headlines = headlines(timeline);
    addThroughput(headlines, result.cores());
    plugins.addHeadlines(page, headlines);
    page.heading("Cores").table(Summary.table(result));

    addMix(page, new MixReport(result));
    addCounters(page, result.cores(), result.sharedCounters());
    addRecording(page, timeline, plugins);
    return page.listing("Configuration", configuration).toHtml();
  }

  /**
   * Returns the page for the runs of samples' regions.
   *
   * @param host says how long they took, and on what
   */
  public static String ofEstimate(
      Estimate estimate, MixReport mix, String host, List<String> problems, String configuration)
      throws IOException {
    List<CoreReport> cores = estimate.cores();
    PluginSections plugins = new PluginSections(estimate.totals(), List.of());
    Mode mode = estimate.mix().configuration().host().mode();
    Page page = start(title(cores), mode, host, problems).notice(EstimateSummary.basis(estimate));
    Map<String, String> headlines = new LinkedHashMap<>();
    double seconds = cores.stream().mapToDouble(CoreReport::seconds).max().orElseThrow();
    headlines.put("Estimated time", Figures.of(seconds, "s"));
    addThroughput(headlines, cores);
    plugins.addHeadlines(page, headlines);
    page.heading("Cores").table(EstimateSummary.cores(estimate));
    addMix(page, mix);
    PhaseCharts.addTo(page, estimate);
    page.heading("Regions").table(EstimateSummary.regions(estimate));
    addCounters(page, cores, estimate.sharedCounters());
    plugins.addCharts(page);
    plugins.addTotals(page);
    return page.listing("Configuration", configuration).toHtml();
  }

  private static void addThroughput(Map<String, String> headlines, List<CoreReport> cores) {
    long instructions = cores.stream().mapToLong(CoreReport::instructions).sum();
    double ipc = cores.stream().mapToDouble(CoreReport::ipc).reduce(0, Double::sum);
    headlines.put("Instructions", Figures.count(instructions));
    headlines.put(cores.size() == 1 ? "IPC" : "Sum of IPCs", Figures.of(ipc, ""));
  }

  private static void addCounters(Page page, List<CoreReport> cores, Map<String, Long> shared) {
    CpiStacks.addTo(page, cores);
    MemorySection.addTo(page, cores);
    PolicySections.addTo(page, cores, shared);
  }

  private static void addMix(Page page, MixReport mix) {
    List<Table> tables = mix.tables();
    if (!tables.isEmpty()) {
      tables.forEach(page.heading("Against each program alone")::table);
    }
  }

  /** Returns the page for a user's simulator, with a table of its cores. */
  public static String ofLaunch(
      String mainClass,
      RunResult run,
      Table cores,
      Optional<Recorder> recorder,
      List<String> problems)
      throws IOException {
    Page page = start(mainClass, run.mode(), Summary.host(run), problems);
    if (recorder.isEmpty()) {
      page.heading("Cores").table(cores).heading("Over time");
      return page.remark("For charts, run with a plugin or with --set run.interval=CYCLES.")
          .toHtml();
    }
    Timeline timeline = recorder.get().timeline();
    PluginSections plugins = new PluginSections(run);
    Map<String, String> headlines = headlines(timeline);
    plugins.addHeadlines(page, headlines);
    page.heading("Cores").table(cores);
    addRecording(page, timeline, plugins);
    return page.toHtml();
  }

  /** Returns the page for a study, which has only its totals. */
  public static String ofStudy(RunResult run, Table totals, List<String> problems)
      throws IOException {
    Page page = start("Interconnect study", run.mode(), Summary.host(run), problems);
    return page.heading("Totals").table(totals).toHtml();
  }

  private static String title(List<CoreReport> cores) {
    List<String> distinct = cores.stream().map(CoreReport::workload).distinct().toList();
    int named = Math.min(distinct.size(), MOST_NAMED_WORKLOADS);
    String rest = named < distinct.size() ? " and " + (distinct.size() - named) + " more" : "";
    return String.join(", ", distinct.subList(0, named)) + rest;
  }

  private static Page start(String title, Mode mode, String host, List<String> problems) {
    Page page = new Page(title, "The simulation took " + host + ".");
    if (mode == Mode.RELAXED) {
      page.notice("These results are inexact: in relaxed mode, another run may give others.");
    }
    return page.notices("messages", problems);
  }

  private static Map<String, String> headlines(Timeline timeline) {
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("Cores", Figures.count(timeline.groups.cores()));
    String time = timeline.warmUpSeconds() > 0 ? "Time with warm-up" : "Simulated time";
    figures.put(time, Figures.of(timeline.seconds(), "s"));
    return figures;
  }

  private static void addRecording(Page page, Timeline timeline, PluginSections plugins) {
    new TimeCharts(timeline).addTo(page);
    plugins.addCharts(page);
    plugins.addTotals(page);
  }
}
