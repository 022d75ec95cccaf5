package dev.corelocal.cli;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.cli.internal.options.SysrootOption;
import dev.corelocal.experiments.spi.run.CheckpointRecording;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code corelocal checkpoint}. */
@Command(
    name = "checkpoint",
    description = "Saves a RISC-V program at some point, as a workload that starts there.",
    footer = {"%nExample:", "  corelocal checkpoint sort --at 3M --out sort.checkpoint"})
final class CheckpointCommand extends Subcommand {
  private static final String REGION = "roi";

  @Option(
      names = "--at",
      paramLabel = "N",
      required = true,
      description = "After N instructions from the program's start, or 'roi' for its region of interest.")
  private String at = "";

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The checkpoint, such as NAME.checkpoint.")
  private Path file = Path.of("");

  @Option(names = "--overwrite", description = "Replace FILE if it exists.")
  private boolean overwrite;

  @Option(
      names = "--cores",
      paramLabel = "N",
      description = "How many cores the program sees, if it asks. The default is 1.")
  private @Nullable String cores;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Sets a key that the program can see, such as guest.stack or core.frequency.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private SysrootOption sysroot = new SysrootOption();

  @Parameters(
      paramLabel = "WORKLOAD",
      description =
          "One quoted word: './prog args < input > output', a built-in name, or a checkpoint.")
  private String command = "";

  @Override
  public Integer call() throws IOException {
    OptionalLong position = position();
    CheckpointRecording recording =
        new CheckpointRecording(file, overwrite, out()::println, this::printError);
    return recording.saveFirstWorkload(experiment(), position)
        ? ExitStatus.SUCCESS
        : ExitStatus.FAILED;
  }

  private OptionalLong position() {
    try {
      return at.equals(REGION)
          ? OptionalLong.empty()
          : OptionalLong.of(Region.SKIPPED.parse("--at", at));
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + ", or give --at roi for the region of interest");
    }
  }

  private Experiment experiment() throws IOException {
    Settings settings = new Settings();
    assignments.forEach(settings::assign);
    for (String key : settings.values().keySet()) {
      if (key.startsWith("run.")) {
        throw new BadInputException(
            "--set: " + key + " is no part of a checkpoint; give it to corelocal run");
      }
    }
    sysroot.addTo(settings);
    settings.setByFlag(RunKey.CORES, "--cores", cores);
    settings.setWorkloads(List.of(command));
    return Configuration.resolve(settings).experiment();
  }
}
