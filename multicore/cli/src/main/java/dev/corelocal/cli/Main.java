package dev.corelocal.cli;

import static java.util.Objects.requireNonNull;

import dev.corelocal.chip.internal.BadWorkloadException;
import dev.corelocal.cli.internal.input.BadInputException;
import dev.corelocal.engine.internal.FileErrors;
import dev.corelocal.engine.internal.PluginHost;
import dev.corelocal.engine.plugin.InputException;
import dev.corelocal.engine.plugin.PluginException;
import dev.corelocal.studies.tasks.SchedulingException;
import dev.corelocal.uniproc.internal.config.PolicyException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: finds the subcommand, and turns errors into messages and exit statuses. */
@Command(
    name = "corelocal",
    description = "Simulates a multicore in parallel, with exactly the sequential results.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    subcommands = {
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
      TasksCommand.class
    })
public final class Main {
  private static final int MOST_FRAMES = 20;

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setAllowOptionsAsOptionParameters(true)
        .setAllowSubcommandsAsOptionParameters(true)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Main::explainUsage)
        .setExecutionExceptionHandler(Main::explainFailure);
  }

  private static int explainUsage(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (args.length == 0) {
      command.usage(err);
    } else {
      err.println("corelocal: " + e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitStatus.BAD_INPUT;
  }

  private static int explainFailure(Exception e, CommandLine command, ParseResult parsed)
      throws Exception {
    if (e instanceof BadInputException
        || e instanceof InputException
        || e instanceof BadWorkloadException
        || e instanceof InvalidPathException) {
      command.getErr().println("corelocal: " + e.getMessage());
      return ExitStatus.BAD_INPUT;
    }
    if (e instanceof PluginException) {
      command.getErr().println("corelocal: " + e.getMessage());
      printPluginFrames(requireNonNull(e.getCause()), command.getErr());
      return ExitStatus.FAILED;
    }
    if (e instanceof PolicyException failure) {
      command.getErr().println("corelocal: " + e.getMessage());
      failure.frames().stream()
          .limit(MOST_FRAMES)
          .forEach(frame -> command.getErr().println("  at " + frame));
      return ExitStatus.FAILED;
    }
    if (e instanceof SchedulingException) {
      command.getErr().println("corelocal: " + e.getMessage());
      if (e.getCause() != null) {
        printUsersFrames(e.getCause(), command.getErr());
      }
      return ExitStatus.FAILED;
    }
    if (e instanceof IOException failure) {
      command.getErr().println("corelocal: " + FileErrors.describe(failure));
      return ExitStatus.FAILED;
    }
    throw e;
  }

  /** Shows a plugin's author where it threw, and nothing of the engine that called it. */
  private static void printPluginFrames(Throwable failure, PrintWriter err) {
    Arrays.stream(failure.getStackTrace())
        .takeWhile(frame -> !frame.getClassName().equals(PluginHost.class.getName()))
        .limit(MOST_FRAMES)
        .forEach(frame -> err.println("  at " + frame));
  }

  /** Shows where a user's class threw, and nothing of the runtime that called it. */
  private static void printUsersFrames(Throwable failure, PrintWriter err) {
    Arrays.stream(failure.getStackTrace())
        .takeWhile(frame -> !frame.getClassName().startsWith("dev.corelocal."))
        .limit(MOST_FRAMES)
        .forEach(frame -> err.println("  at " + frame));
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"corelocal " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
