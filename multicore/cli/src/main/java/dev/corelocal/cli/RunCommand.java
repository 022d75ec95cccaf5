package dev.corelocal.cli;

import dev.corelocal.chip.Chip;
import dev.corelocal.chip.ChipResult;
import dev.corelocal.chip.CoreReport;
import dev.corelocal.chip.Experiment;
import dev.corelocal.cli.input.BadInputException;
import dev.corelocal.cli.input.ConfigReader;
import dev.corelocal.cli.input.ConfigWriter;
import dev.corelocal.cli.input.Configuration;
import dev.corelocal.cli.input.RunKey;
import dev.corelocal.cli.input.Settings;
import dev.corelocal.cli.output.Draft;
import dev.corelocal.cli.output.HostFile;
import dev.corelocal.cli.output.Progress;
import dev.corelocal.cli.output.ResultFolder;
import dev.corelocal.cli.output.StatsFile;
import dev.corelocal.cli.output.Summary;
import dev.corelocal.cli.report.Recorder;
import dev.corelocal.cli.report.RunReport;
import dev.corelocal.engine.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code corelocal run}. */
@Command(
    name = "run",
    description = "Runs RISC-V programs on the simulated chip, one for each core.",
    footer = {
      "%nExample:",
      "  corelocal run --instructions 1M --set l2.size=512KiB sort 'graph 2'"
    })
final class RunCommand extends Subcommand {
  @Option(names = "--config", paramLabel = "FILE.toml", description = "Settings to start from.")
  private @Nullable Path configFile;

  @Mixin private SettingOptions keys = new SettingOptions();

  @Option(names = "--preset", paramLabel = "NAME", description = "modern or simplescalar.")
  private @Nullable String preset;

  @Option(names = "--copies", paramLabel = "N", description = "Runs each workload on N cores.")
  private @Nullable String copies;

  @Option(
      names = "--fast-forward",
      paramLabel = "N",
      description = "First executes N instructions of each program, with no timing.")
  private @Nullable String fastForward;

  @Option(names = "--warmup", paramLabel = "N", description = "Then simulates N, uncounted.")
  private @Nullable String warmup;

  @Option(
      names = "--instructions",
      paramLabel = "N",
      description = "Then measures N. Without it, programs run to their end.")
  private @Nullable String instructions;

  @Mixin private HostOptions host = new HostOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Parameters(
      paramLabel = "WORKLOAD",
      description = {
        "One quoted word for each core: './prog args < input', or a built-in name (interpreter,"
            + " search, compress, matrix, raster, sort, stencil, graph)."
      })
  private List<String> workloads = new ArrayList<>();

  @Override
  public Integer call() throws Exception {
    Configuration configuration = Configuration.resolve(settings());
    Experiment experiment = configuration.experiment();
    int hostThreads = host.hostThreads();
    output.checkSpares(configuration.plugins().files());
    ResultFolder folder = output.create("run");
    Simulation simulation =
        configuration.newSimulation().hostThreads(hostThreads).pluginFolder(folder.path());
    Chip chip = new Chip(experiment).on(() -> simulation);
    String toml = ConfigWriter.toToml(configuration);
    folder.write("config.toml", toml);
    Recorder recorder;
    ChipResult result;
    try (Progress progress = new Progress("Simulating", experiment);
        Draft intervals = folder.draft(Recorder.FILE_NAME)) {
      recorder = Recorder.watching(simulation, intervals.writer());
      result = chip.writingTo(folder).reportingTo(progress).run();
      intervals.publish();
    }
    folder.write(StatsFile.NAME, StatsFile.of(experiment, result));
    folder.write(HostFile.NAME, HostFile.of(result).toString());
    List<String> problems = Summary.problems(result, folder);
    folder.write(RunReport.NAME, RunReport.ofChip(result, recorder, problems, toml));

    out().println(Summary.table(result));
    out().println(Summary.host(result) + ". Results are in " + folder);
    problems.forEach(this::complain);
    boolean succeeded = result.cores().stream().allMatch(CoreReport::succeeded);
    return succeeded ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private Settings settings() throws BadInputException {
    Settings settings = new Settings();
    if (configFile != null) {
      ConfigReader.read(configFile, settings);
    }
    keys.addTo(settings);
    settings.setByFlag(RunKey.PRESET, "--preset", preset);
    settings.setByFlag(RunKey.COPIES, "--copies", copies);
    settings.setByFlag(RunKey.FAST_FORWARD, "--fast-forward", fastForward);
    settings.setByFlag(RunKey.WARMUP, "--warmup", warmup);
    settings.setByFlag(RunKey.INSTRUCTIONS, "--instructions", instructions);
    host.addTo(settings);
    if (!workloads.isEmpty()) {
      settings.setWorkloads(workloads);
    }
    return settings;
  }
}
