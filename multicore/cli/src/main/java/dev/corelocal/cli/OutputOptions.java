package dev.corelocal.cli;

import dev.corelocal.cli.internal.input.BadInputException;
import dev.corelocal.cli.internal.output.ResultFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that leaves results. */
final class OutputOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for results. By default a new one in corelocal-out/.")
  private @Nullable Path folder;

  @Option(names = "--overwrite", description = "Replace results that are already in DIR.")
  private boolean overwrite;

  /** Refuses input files that the results would replace before they are read. */
  void checkSpares(List<Path> inputs) throws BadInputException, IOException {
    checkSpares(inputs, ResultFolder.RESULT_FILE);
  }

  /** As {@link #checkSpares(List)}, for a command whose files have these names. */
  void checkSpares(List<Path> inputs, Pattern results) throws BadInputException, IOException {
    for (Path input : inputs) {
      if (folder != null && ResultFolder.isResultIn(folder, results, input)) {
        throw new BadInputException(
            input + " is an input, which the results would replace; choose another --out");
      }
    }
  }

  ResultFolder create(String commandName) throws BadInputException {
    return create(commandName, ResultFolder.RESULT_FILE);
  }

  /** Prepares the folder for a command whose files have these names, and leaves all others. */
  ResultFolder create(String commandName, Pattern results) throws BadInputException {
    return folder == null
        ? ResultFolder.numbered(commandName)
        : ResultFolder.at(folder, results, overwrite);
  }
}
