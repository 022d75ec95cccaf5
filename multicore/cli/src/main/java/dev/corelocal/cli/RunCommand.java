package dev.corelocal.cli;

import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.HeapEstimate;
import dev.corelocal.chip.spi.config.LoggedRange;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.HostOptions;
import dev.corelocal.cli.internal.options.OutputOptions;
import dev.corelocal.cli.internal.options.SettingOptions;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.cli.internal.options.SysrootOption;
import dev.corelocal.experiments.spi.config.ConfigReader;
import dev.corelocal.experiments.spi.config.ConfigWriter;
import dev.corelocal.experiments.spi.estimate.EstimateSummary;
import dev.corelocal.experiments.spi.estimate.SampledMix;
import dev.corelocal.experiments.spi.output.MemoryFigures;
import dev.corelocal.experiments.spi.output.MixReport;
import dev.corelocal.experiments.spi.output.ResultFolder;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.run.HostShare;
import dev.corelocal.experiments.spi.run.SampledRun;
import dev.corelocal.experiments.spi.run.SavedEstimate;
import dev.corelocal.experiments.spi.run.SavedRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code corelocal run}. */
@Command(
    name = "run",
    description = "Runs RISC-V programs and traces on the simulated chip, one for each core.",
    footer = {
      "%nExample:",
      "  corelocal run --instructions 1M --set l2.size=512KiB sort 'graph 2'"
    })
final class RunCommand extends Subcommand {
  @Option(names = "--config", paramLabel = "FILE.toml", description = "Settings to start from.")
  private @Nullable Path configFile;

  @Mixin private SettingOptions keys = new SettingOptions();

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "modern, server, champsim or simplescalar.")
  private @Nullable String preset;

  @Option(
      names = "--cores",
      paramLabel = "N",
      description = "Cores on the chip. By default one for each workload.")
  private @Nullable String cores;

  @Option(names = "--copies", paramLabel = "N", description = "Runs each workload on N cores.")
  private @Nullable String copies;

  @Option(
      names = "--fast-forward",
      paramLabel = "N",
      description = "First executes N instructions of each program, with no timing.")
  private @Nullable String fastForward;

  @Option(
      names = "--functional-warmup",
      paramLabel = "N",
      description = "Then warms caches and predictors with N, with no timing.")
  private @Nullable String functionalWarmup;

  @Option(names = "--warmup", paramLabel = "N", description = "Then simulates N, uncounted.")
  private @Nullable String warmup;

  @Option(
      names = "--instructions",
      paramLabel = "N",
      description = "Then measures N. Without it, programs run to their end.")
  private @Nullable String instructions;

  @Option(
      names = "--at-end",
      paramLabel = "WHAT",
      description = "What a program does that ends early: restart, the default, or stop.")
  private @Nullable String atEnd;

  @Option(
      names = "--solo",
      description = "Runs each program alone too, and reports slowdowns, speed-ups and fairness.")
  private @Nullable Boolean solo;

  @Mixin private SysrootOption sysroot = new SysrootOption();
  @Mixin private PipelineLogOptions pipelineLog = new PipelineLogOptions();
  @Mixin private HostOptions host = new HostOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Parameters(
      paramLabel = "WORKLOAD",
      description = {
        "One quoted word for each core: './prog args < input > output', a ChampSim trace, a checkpoint,"
            + " a sample, or a built-in name (interpreter, search, compress, matrix, raster, sort, stencil, graph; with"
            + " threads: montecarlo, jacobi, pipeline)."
      })
  private List<String> workloads = new ArrayList<>();

  @Override
  public Integer call() throws Exception {
    Settings settings = settings();
    Configuration configuration = Configuration.resolve(settings);
    int hostThreads = host.hostThreads();
    if (configuration.hasSample()) {
      pipelineLog.refuseForSample();
      SampledMix.checkLengthsApply(configuration, settings);
      return estimate(new SampledMix.Reader().read(configuration, settings), hostThreads);
    }
    LoggedRange logged = pipelineLog.resolve(configuration.experiment());
    checkInputsStay(configuration, Set.copyOf(configuration.experiment().workloads()));
    HeapEstimate.checkFits(
        configuration.experiment(), configuration.newSimulation().hostThreads(hostThreads));
    return output.runInFolder(
        "run",
        folder ->
            report(
                SavedRun.of(configuration, hostThreads, folder, "Simulating", logged),
                logged,
                folder));
  }

  private void checkInputsStay(Configuration configuration, Collection<Workload> workloads)
      throws IOException {
    output.checkNotOverwritten(configuration.plugins().files());
    for (Workload workload : workloads) {
      output.checkNotOverwritten(workload.paths());
      output.checkNotAmongResults(workload.outputFiles());
    }
    if (configFile != null && !ConfigWriter.wrote(configFile)) {
      output.checkNotOverwritten(List.of(configFile));
    }
  }

  private int estimate(SampledMix mix, int hostThreads) throws Exception {
    checkInputsStay(mix.configuration(), mix.workloadsAndRegions());
    HostShare share = new HostShare(hostThreads, Runtime.getRuntime().maxMemory());
    return output.runInFolder(
        "run", folder -> report(SampledRun.of(mix, share, folder, "Simulating"), folder));
  }

  private int report(SavedEstimate run, ResultFolder folder) {
    out().println(EstimateSummary.cores(run.estimate()));
    new MemoryFigures(run.estimate().cores()).table().ifPresent(out()::println);
    run.mix().tables().forEach(out()::println);
    out().println(EstimateSummary.basis(run.estimate()));
    out().println(run.host() + ". Results are in " + folder);
    run.problems().forEach(this::printError);
    return run.succeeded() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private int report(SavedRun run, LoggedRange logged, ResultFolder folder) {
    out().println(Summary.table(run.result()));
    new MemoryFigures(run.result().cores()).table().ifPresent(out()::println);
    new MixReport(run.result()).tables().forEach(out()::println);
    out().println(Summary.host(run.result()) + ". Results are in " + folder);
    run.problems().forEach(this::printError);
    PipelineLogOptions.emptyLogs(logged, run.result().cores()).forEach(this::printError);
    return run.result().succeeded() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private Settings settings() {
    Settings settings = new Settings();
    if (configFile != null) {
      ConfigReader.read(configFile, settings);
    }
    keys.addTo(settings);
    sysroot.addTo(settings);
    settings.setByFlag(RunKey.PRESET, "--preset", preset);
    settings.setByFlag(RunKey.CORES, "--cores", cores);
    settings.setByFlag(RunKey.COPIES, "--copies", copies);
    settings.setByFlag(RunKey.FAST_FORWARD, "--fast-forward", fastForward);
    settings.setByFlag(RunKey.FUNCTIONAL_WARMUP, "--functional-warmup", functionalWarmup);
    settings.setByFlag(RunKey.WARMUP, "--warmup", warmup);
    settings.setByFlag(RunKey.INSTRUCTIONS, "--instructions", instructions);
    settings.setByFlag(RunKey.AT_END, "--at-end", atEnd);
    settings.setByFlag(RunKey.SOLO, "--solo", solo);
    host.addTo(settings);
    if (!workloads.isEmpty()) {
      settings.setWorkloads(workloads);
    }
    return settings;
  }
}
