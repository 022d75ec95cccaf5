package dev.corelocal.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** {@code corelocal} without its subcommands, which inherit these settings. */
@Command(
    name = "corelocal",
    description = "Simulates a multicore in parallel, with exactly the sequential results.",
    mixinStandardHelpOptions = true,
    versionProvider = RootCommand.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    footer = {"%nExample:", "  corelocal run --instructions 1M sort graph"})
class RootCommand {
  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "corelocal " + RootCommand.class.getPackage().getImplementationVersion()
      };
    }
  }
}
