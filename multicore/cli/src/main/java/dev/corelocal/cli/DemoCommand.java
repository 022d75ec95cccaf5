package dev.corelocal.cli;

import dev.corelocal.chip.BuiltInPrograms;
import dev.corelocal.chip.Chip;
import dev.corelocal.chip.ChipResult;
import dev.corelocal.chip.CoreOutputs;
import dev.corelocal.chip.CoreReport;
import dev.corelocal.chip.Experiment;
import dev.corelocal.cli.input.BadInputException;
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
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code corelocal demo}. */
@Command(
    name = "demo",
    description = "Runs eight programs on eight cores, sequentially and in parallel, and compares.",
    footer = {"%nExample:", "  corelocal demo"})
final class DemoCommand extends Subcommand {
  private static final String MEASURED_INSTRUCTIONS = "1500k";
  private static final String JIT_WARMUP_INSTRUCTIONS = "250k";
  private static final int JIT_WARMUP_ROUNDS = 3;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() throws Exception {
    Configuration configuration = mix(MEASURED_INSTRUCTIONS);
    Experiment experiment = configuration.experiment();
    ResultFolder folder = output.create("demo");
    out().println("Eight RISC-V programs on eight out-of-order cores that share an L2.\n");

    // Both modes run here, so that neither timed run waits for the JIT more than the other.
    Configuration rehearsal = mix(JIT_WARMUP_INSTRUCTIONS);
    for (int round = 0; round < JIT_WARMUP_ROUNDS; round++) {
      for (Mode mode : List.of(Mode.AUTO, Mode.SEQUENTIAL)) {
        runUnsaved("Warming up the JVM", rehearsal, mode);
      }
    }
    ChipResult sequential = runUnsaved("Sequential", configuration, Mode.SEQUENTIAL);
    Recorder recorder;
    ChipResult parallel;
    try (Draft intervals = folder.draft(Recorder.FILE_NAME)) {
      Simulation simulation = configuration.newSimulation().mode(Mode.AUTO);
      recorder = Recorder.watching(simulation, intervals.writer());
      parallel = run("Parallel", experiment, simulation, folder);
      intervals.publish();
    }

    String stats = StatsFile.of(experiment, parallel);
    String sequentialStats = StatsFile.of(experiment, sequential);
    String toml = ConfigWriter.toToml(configuration);
    List<String> problems = Summary.problems(parallel, folder);
    folder.write("config.toml", toml);
    folder.write(StatsFile.NAME, stats);
    folder.write(HostFile.NAME, HostFile.of(parallel).toString());
    folder.write(RunReport.NAME, RunReport.ofChip(parallel, recorder, problems, toml));

    out().println(Summary.table(parallel));
    out().println("Sequential: " + Summary.host(sequential));
    out().println("Parallel:   " + Summary.host(parallel));
    double speedUp = sequential.wallSeconds() / parallel.wallSeconds();
    out().printf(Locale.ROOT, "Speed-up:   %.2fx%n", speedUp);
    problems.forEach(this::complain);
    if (!stats.equals(sequentialStats)) {
      complain("the two runs differ, which is a fault in CoreLocal");
      return ExitStatus.FAILED;
    }
    out().println("The results are identical, byte for byte. They are in " + folder);
    boolean succeeded = parallel.cores().stream().allMatch(CoreReport::succeeded);
    return succeeded ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private static Configuration mix(String instructions) throws BadInputException, IOException {
    Settings settings = new Settings();
    settings.set(RunKey.FAST_FORWARD.key(), "3M", "");
    settings.set(RunKey.INSTRUCTIONS.key(), instructions, "");
    settings.setWorkloads(BuiltInPrograms.NAMES);
    return Configuration.resolve(settings);
  }

  /** Records too, so that it does the same work as the run whose results are saved. */
  private static ChipResult runUnsaved(String task, Configuration configuration, Mode mode)
      throws Exception {
    Simulation simulation = configuration.newSimulation().mode(mode);
    Recorder.watching(simulation, Writer.nullWriter());
    return run(task, configuration.experiment(), simulation, CoreOutputs.DISCARDED);
  }

  private static ChipResult run(
      String task, Experiment experiment, Simulation simulation, CoreOutputs outputs)
      throws Exception {
    try (Progress progress = new Progress(task, experiment)) {
      return new Chip(experiment)
          .on(() -> simulation)
          .writingTo(outputs)
          .reportingTo(progress)
          .run();
    }
  }
}
