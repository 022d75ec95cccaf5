package dev.corelocal.cli;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.cli.internal.options.SysrootOption;
import dev.corelocal.experiments.spi.run.TraceRecording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code corelocal trace}. */
@Command(
    name = "trace",
    description = "Records a RISC-V program as a ChampSim trace.",
    footer = {
      "%nExample:",
      "  corelocal trace --fast-forward 3M --instructions 1M --out sort.champsimtrace.xz sort"
    })
final class TraceCommand extends Subcommand {

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "A file or a named pipe. The ending .xz, .gz, .bz2 or .zst compresses it.")
  private Path file = Path.of("");

  @Option(names = "--overwrite", description = "Replace FILE if it exists.")
  private boolean overwrite;

  @Option(names = "--fast-forward", paramLabel = "N", description = "First skips N instructions.")
  private @Nullable String fastForward;

  @Option(
      names = "--instructions",
      paramLabel = "N",
      description = "Then records N. Without it, the program runs to its end.")
  private @Nullable String instructions;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Sets a key of the guest, such as guest.stack.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private SysrootOption sysroot = new SysrootOption();

  @Parameters(
      paramLabel = "WORKLOAD",
      description =
          "One quoted word: './prog args < input > output', a built-in name, or a checkpoint.")
  private String command = "";

  @Override
  public Integer call() throws IOException {
    TraceRecording recording =
        new TraceRecording(file, overwrite, out()::println, this::printError);
    return recording.recordFirstWorkload(experiment()) ? ExitStatus.SUCCESS : ExitStatus.FAILED;
  }

  private Experiment experiment() throws IOException {
    Settings settings = new Settings();
    assignments.forEach(settings::assign);
    for (String key : settings.values().keySet()) {
      if (!key.startsWith("guest.")) {
        throw new BadInputException(
            "--set: a trace has no timing, so only keys such as guest.stack apply; leave out "
                + key);
      }
    }
    sysroot.addTo(settings);
    settings.setByFlag(RunKey.FAST_FORWARD, "--fast-forward", fastForward);
    settings.setByFlag(RunKey.INSTRUCTIONS, "--instructions", instructions);
    settings.setWorkloads(List.of(command));
    return Configuration.resolve(settings).experiment();
  }
}
