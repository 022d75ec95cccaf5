package dev.corelocal.cli;

import dev.corelocal.BadInputException;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.GuestOptions;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.experiments.spi.run.CheckpointRecording;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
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
      description =
          "After N instructions from the program's start, or 'roi' for its region of interest.")
  private String at = "";

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The checkpoint, such as NAME.checkpoint.")
  private Path file = Path.of("");

  @Option(names = "--overwrite", description = "Replace FILE if it exists.")
  private boolean overwrite;

  @Mixin private GuestOptions guest = new GuestOptions();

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
    return recording.saveFirstWorkload(guest.experimentOf(command), position)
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
}
