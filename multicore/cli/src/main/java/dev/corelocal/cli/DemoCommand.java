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
import dev.corelocal.cli.output.HostFile;
import dev.corelocal.cli.output.Progress;
import dev.corelocal.cli.output.ResultFolder;
import dev.corelocal.cli.output.StatsFile;
import dev.corelocal.cli.output.Summary;
import dev.corelocal.engine.Mode;
import java.io.IOException;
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
        run("Warming up the JVM", rehearsal, mode, CoreOutputs.DISCARDED);
      }
    }
    ChipResult sequential =
        run("Sequential", configuration, Mode.SEQUENTIAL, CoreOutputs.DISCARDED);
    ChipResult parallel = run("Parallel", configuration, Mode.AUTO, folder);

    String stats = StatsFile.of(experiment, parallel);
    String sequentialStats = StatsFile.of(experiment, sequential);
    folder.write("config.toml", ConfigWriter.toToml(configuration));
    folder.write(StatsFile.NAME, stats);
    folder.write(HostFile.NAME, HostFile.of(parallel).toString());

    out().println(Summary.table(parallel));
    out().println("Sequential: " + Summary.host(sequential));
    out().println("Parallel:   " + Summary.host(parallel));
    double speedUp = sequential.wallSeconds() / parallel.wallSeconds();
    out().printf(Locale.ROOT, "Speed-up:   %.2fx%n", speedUp);
    Summary.problems(parallel, folder).forEach(this::complain);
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

  private static ChipResult run(
      String task, Configuration configuration, Mode mode, CoreOutputs outputs) throws Exception {
    Experiment experiment = configuration.experiment();
    try (Progress progress = new Progress(task, experiment)) {
      return new Chip(experiment)
          .on(() -> configuration.newSimulation().mode(mode))
          .writingTo(outputs)
          .reportingTo(progress)
          .run();
    }
  }
}
