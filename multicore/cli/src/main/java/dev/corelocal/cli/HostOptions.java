package dev.corelocal.cli;

import dev.corelocal.cli.input.BadInputException;
import dev.corelocal.engine.Mode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to use the host. */
final class HostOptions {
  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "One of ${COMPLETION-CANDIDATES}. The default is auto.")
  private @Nullable Mode mode;

  @Option(
      names = "--host-threads",
      paramLabel = "N",
      description = "The most workers to use. By default one for each host CPU.")
  private int hostThreads = Runtime.getRuntime().availableProcessors();

  Optional<Mode> mode() {
    return Optional.ofNullable(mode);
  }

  int hostThreads() throws BadInputException {
    if (hostThreads < 1) {
      throw new BadInputException("--host-threads must be at least 1, not " + hostThreads);
    }
    return hostThreads;
  }
}
