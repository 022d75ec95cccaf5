package dev.corelocal.cli;

import dev.corelocal.cli.internal.tasks.TasksCommand;
import dev.corelocal.experiments.spi.run.Interruption;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point: it ends the JVM, so it is not for other programs or threads to call. */
@Command(
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      SweepCommand.class,
      CompareCommand.class,
      SampleCommand.class,
      TraceCommand.class,
      CheckpointCommand.class,
      PortCommand.class,
      AuditCommand.class,
      ClasspathCommand.class,
      WeaveCommand.class,
      LaunchCommand.class,
      ThermalCommand.class,
      StudyCommand.class,
      TasksCommand.class,
      KeysCommand.class,
      ExamplesCommand.class,
      CompletionCommand.class
    })
public final class Main extends RootCommand {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    CommandLine command = commandLineFor(args.length == 0 ? "" : args[0]);
    try {
      int status = command.execute(args);
      // After a signal the JVM is ending already, and a second exit could replace its status.
      if (!Interruption.isRequested()) {
        System.exit(status);
      }
    } catch (OutOfMemoryError e) {
      System.exit(Failures.explainFullHeap(command.getErr()));
    }
  }

  static CommandLine commandLine() {
    return configured(new CommandLine(new Main()));
  }

  /** Describing every subcommand to the parser would take longer than some of them do. */
  static CommandLine commandLineFor(String firstWord) {
    for (Class<?> subcommand : Main.class.getAnnotation(Command.class).subcommands()) {
      if (subcommand.getAnnotation(Command.class).name().equals(firstWord)) {
        return configured(new CommandLine(new RootCommand()).addSubcommand(subcommand));
      }
    }
    return commandLine();
  }

  private static CommandLine configured(CommandLine command) {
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
}
