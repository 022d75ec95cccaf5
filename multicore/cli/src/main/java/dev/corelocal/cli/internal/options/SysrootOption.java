package dev.corelocal.cli.internal.options;

import dev.corelocal.chip.spi.config.Settings;
import dev.corelocal.uniproc.spi.config.SysrootKey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that runs RISC-V programs. */
public final class SysrootOption {
  @Option(
      names = "--sysroot",
      paramLabel = "DIR",
      description = "The libraries of dynamically linked programs, such as /usr/riscv64-linux-gnu.")
  private @Nullable String folder;

  public void addTo(Settings settings) {
    if (folder != null) {
      settings.set(SysrootKey.NAME, folder, "--sysroot");
    }
  }
}
