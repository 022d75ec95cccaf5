package dev.corelocal.cli;

import dev.corelocal.cli.input.BadInputException;
import dev.corelocal.cli.output.ResultFolder;
import java.nio.file.Path;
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

  ResultFolder create(String commandName) throws BadInputException {
    return folder == null ? ResultFolder.numbered(commandName) : ResultFolder.at(folder, overwrite);
  }
}
