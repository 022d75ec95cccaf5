package dev.corelocal.cli.internal.options;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.RunKey;
import dev.corelocal.chip.spi.config.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a program can see of its machine, for the commands that save it in checkpoints. */
public final class GuestOptions {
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

  /** Returns a workload on the chip that these options describe. */
  public Experiment experimentOf(String command) throws IOException {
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
