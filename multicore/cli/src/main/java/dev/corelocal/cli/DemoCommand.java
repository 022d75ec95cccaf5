package dev.corelocal.cli;

import dev.corelocal.chip.internal.BuiltInPrograms;
import dev.corelocal.chip.internal.Chip;
import dev.corelocal.chip.internal.ChipResult;
import dev.corelocal.chip.internal.Experiment;
import dev.corelocal.cli.internal.input.BadInputException;
import dev.corelocal.cli.internal.input.Configuration;
import dev.corelocal.cli.internal.input.RunKey;
import dev.corelocal.cli.internal.input.Settings;
import dev.corelocal.cli.internal.output.Mix;
import dev.corelocal.cli.internal.output.Progress;
import dev.corelocal.cli.internal.output.ResultFolder;
import dev.corelocal.cli.internal.output.StatsFile;
import dev.corelocal.cli.internal.output.Summary;
import dev.corelocal.cli.internal.report.Recorder;
import dev.corelocal.cli.internal.run.Interruption;
import dev.corelocal.cli.internal.run.SavedRun;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code corelocal demo}. */
@Command(
    name = "demo",
    description = "Runs eight programs on eight cores, sequentially and in parallel, and compares.",
    footer = {"%nExample:", "  corelocal demo"})
final class DemoCommand extends Subcommand {
  private static final long MOST_INSTRUCTIONS = 1_000_000_000;
  private static final long JIT_WARMUP_INSTRUCTIONS = 250_000;
  private static final int JIT_WARMUP_ROUNDS = 3;

  @Option(
      names = "--instructions",
      paramLabel = "N",
      description =
          "Measures N on each core. More give a steadier speed-up. The default is ${DEFAULT-VALUE}.")
  private String instructions = "1500k";

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public Integer call() throws Exception {
    long measured = count("--instructions", instructions, 1, MOST_INSTRUCTIONS);
    return output.fill("demo", folder -> run(measured, folder));
  }

  private int run(long measured, ResultFolder folder) throws Exception {
    Configuration configuration = mix(measured);
    Experiment experiment = configuration.experiment();
    out().println("Eight RISC-V programs on eight out-of-order cores that share an L2.\n");

    // Both modes run here, so that neither timed run waits for the JIT more than the other.
    Configuration rehearsal = mix(Math.min(measured, JIT_WARMUP_INSTRUCTIONS));
    for (int round = 0; round < JIT_WARMUP_ROUNDS; round++) {
      for (Mode mode : List.of(Mode.AUTO, Mode.SEQUENTIAL)) {
        runUnsaved("Warming up the JVM", rehearsal, mode);
      }
    }
    ChipResult sequential = runUnsaved("Sequential", configuration, Mode.SEQUENTIAL);
    int hostThreads = Runtime.getRuntime().availableProcessors();
    SavedRun saved = SavedRun.of(configuration, hostThreads, folder, "Parallel");
    ChipResult parallel = saved.result();

    out().println(Summary.table(parallel));
    if (parallel.isPartial()) {
      complain(Summary.PARTIAL + ". They are in " + folder);
      return ExitStatus.FAILED;
    }
    out().println("Sequential: " + Summary.host(sequential));
    out().println("Parallel:   " + Summary.host(parallel));
    double speedUp = sequential.wallSeconds() / parallel.wallSeconds();
    out().printf(Locale.ROOT, "Speed-up:   %.2fx%n", speedUp);
    saved.problems().forEach(this::complain);
    if (!saved
        .stats()
        .equals(StatsFile.of(experiment, sequential, new Mix(sequential.cores(), List.of())))) {
      complain("the two runs differ, which is a fault in CoreLocal");
      return ExitStatus.FAILED;
    }
    out().println("The results are identical, byte for byte. They are in " + folder);
    return saved.mix().succeeded() ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private static Configuration mix(long instructions) throws BadInputException, IOException {
    Settings settings = new Settings();
    settings.set(RunKey.FAST_FORWARD.key(), "3M", "");
    settings.set(RunKey.INSTRUCTIONS.key(), Long.toString(instructions), "");
    settings.setWorkloads(BuiltInPrograms.NAMES);
    return Configuration.resolve(settings);
  }

  /** Records too, so that it does the same work as the run whose results are saved. */
  private static ChipResult runUnsaved(String task, Configuration configuration, Mode mode)
      throws Exception {
    Simulation simulation = configuration.newSimulation().mode(mode);
    Recorder.watching(simulation, Writer.nullWriter());
    try (Progress progress = new Progress(task, configuration.experiment())) {
      return new Chip(configuration.experiment())
          .on(() -> simulation)
          .reportingTo(progress)
          .stoppingWhen(Interruption::isRequested)
          .run();
    }
  }
}
