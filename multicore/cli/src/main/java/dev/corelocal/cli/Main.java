package dev.corelocal.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point: it ends the JVM, so it is not for other programs or threads to call. */
@Command(
    name = "corelocal",
    description = "Simulates a multicore in parallel, with exactly the sequential results.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    footer = {"%nExample:", "  corelocal run --instructions 1M sort graph"})
public final class Main {
  private static final List<Class<?>> SUBCOMMANDS =
      List.of(
          DemoCommand.class,
          RunCommand.class,
          SweepCommand.class,
          TraceCommand.class,
          AuditCommand.class,
          ClasspathCommand.class,
          WeaveCommand.class,
          LaunchCommand.class,
          ThermalCommand.class,
          StudyCommand.class,
          TasksCommand.class,
          KeysCommand.class,
          ExamplesCommand.class,
          CompletionCommand.class);

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    CommandLine command = commandLineFor(args.length == 0 ? "" : args[0]);
    try {
      System.exit(command.execute(args));
    } catch (OutOfMemoryError e) {
      System.exit(Failures.explainFullHeap(command.getErr()));
    }
  }

  static CommandLine commandLine() {
    return commandLine(SUBCOMMANDS);
  }

  /** Describing every subcommand to the parser would take longer than some of them do. */
  static CommandLine commandLineFor(String firstWord) {
    for (Class<?> subcommand : SUBCOMMANDS) {
      if (subcommand.getAnnotation(Command.class).name().equals(firstWord)) {
        return commandLine(List.of(subcommand));
      }
    }
    return commandLine();
  }

  private static CommandLine commandLine(List<Class<?>> subcommands) {
    CommandLine command = new CommandLine(new Main());
    subcommands.forEach(command::addSubcommand);
    return command
        .registerConverter(Path.class, Main::toPath)
        .setExpandAtFiles(false)
        .setAllowOptionsAsOptionParameters(true)
        .setAllowSubcommandsAsOptionParameters(true)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Failures::explainUsage)
        .setExecutionExceptionHandler(Failures::explain);
  }

  /** An empty word is an unset shell variable more often than it is the current folder. */
  private static Path toPath(String word) {
    if (word.isEmpty()) {
      throw new CommandLine.TypeConversionException("the path is empty");
    }
    return Path.of(word);
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"corelocal " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
