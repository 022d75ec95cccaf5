package dev.corelocal.cli.internal.options;

import static java.util.Objects.requireNonNull;

import dev.corelocal.BadInputException;
import dev.corelocal.experiments.spi.output.FolderClaim;
import dev.corelocal.experiments.spi.output.ResultFolder;
import dev.corelocal.experiments.spi.run.Interruption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that leaves results. */
public final class OutputOptions {
  /** Writes results, and returns an {@link ExitStatus}. It should heed {@link Interruption}. */
  @FunctionalInterface
  public interface Task {
    int runIn(ResultFolder folder) throws Exception;
  }

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec mixee;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for results. By default a new one in corelocal-out/.")
  private @Nullable Path folder;

  @Option(names = "--overwrite", description = "Replace results that are already in DIR.")
  private boolean overwrite;

  /** Returns the folder that the user named, if any. */
  public Optional<Path> givenFolder() {
    return Optional.ofNullable(folder);
  }

  /** Refuses input files that the results would replace before they are read. */
  public void checkNotOverwritten(List<Path> inputs) throws IOException {
    checkNotOverwritten(inputs, ResultFolder.RESULT_FILE);
  }

  /** As {@link #checkNotOverwritten(List)}, for a command whose files have these names. */
  public void checkNotOverwritten(List<Path> inputs, Pattern results) throws IOException {
    for (Path input : inputs) {
      if (folder != null && FolderClaim.isResultIn(folder, results, input)) {
        throw new BadInputException(
            input + " is an input, which the results would replace; choose another --out");
      }
    }
  }

  /** Refuses files that a program is to write, where a simulation's results are to be. */
  public void checkNotAmongResults(List<Path> outputs) throws IOException {
    for (Path output : outputs) {
      if (folder != null
          && Files.isDirectory(folder)
          && Files.isSameFile(folder, output.resolveSibling(""))
          && ResultFolder.RESULT_FILE.matcher(String.valueOf(output.getFileName())).matches()) {
        throw new BadInputException(
            output + " would be both a program's output and a result; name another file");
      }
    }
  }

  /** Runs a simulation's task in its folder, and returns the exit status. */
  public int runInFolder(String commandName, Task task) throws Exception {
    return runInFolder(commandName, ResultFolder.RESULT_FILE, task);
  }

  /**
   * As {@link #runInFolder(String, Task)}, for a task whose files have these names. Others are left
   * alone.
   */
  public int runInFolder(String commandName, Pattern results, Task task) throws Exception {
    Subcommand command = (Subcommand) requireNonNull(mixee).userObject();
    Interruption interruption = Interruption.defer(command::printError);
    try (interruption;
        FolderClaim claim =
            folder == null
                ? FolderClaim.numbered(commandName, results)
                : FolderClaim.at(folder, results, overwrite)) {
      ResultFolder claimed = claim.newFolder();
      int status;
      try {
        status = task.runIn(claimed);
      } catch (Exception | Error e) {
        if (claim.hasNewResults()) {
          command.printError("the last partial results are in " + claimed);
          keepBoth(claim, command);
        }
        throw e;
      }
      claimed.failures().forEach(command::printError);
      if (status == ExitStatus.SUCCESS
          && claimed.failures().isEmpty()
          && !Interruption.isRequested()) {
        claim.replaceEarlier();
        return status;
      }
      keepBoth(claim, command);
      return ExitStatus.FAILED;
    }
  }

  private static void keepBoth(FolderClaim claim, Subcommand command) {
    claim
        .keepBoth()
        .ifPresent(place -> command.printError("the earlier results are kept in " + place));
  }
}
