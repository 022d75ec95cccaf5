package dev.corelocal.cli;

import dev.corelocal.cli.internal.input.BadInputException;
import dev.corelocal.cli.internal.sweep.LocalBackend;
import dev.corelocal.uniproc.internal.config.ConfigException;
import dev.corelocal.uniproc.internal.config.Domain;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a sweep's jobs share this machine. */
final class LocalOptions {
  private static final Domain JOB_MEMORY = Domain.bytes(1L << 20, 1L << 50);

  @Option(
      names = "--host-threads",
      paramLabel = "N",
      description = "Threads for all jobs together. By default one for each host CPU.")
  private int hostThreads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Jobs at a time. By default as many as the threads and the memory allow.")
  private @Nullable Integer jobs;

  @Option(
      names = "--job-memory",
      paramLabel = "SIZE",
      description = "What one job needs, as in 4GiB. By default 128MiB for each program.")
  private @Nullable String jobMemory;

  LocalBackend backend(Consumer<String> log) throws BadInputException {
    if (hostThreads < 1 || (jobs != null && jobs < 1)) {
      throw new BadInputException(
          (hostThreads < 1 ? "--host-threads" : "--jobs") + " must be at least 1");
    }
    try {
      return new LocalBackend(
          hostThreads,
          jobs == null ? OptionalInt.empty() : OptionalInt.of(jobs),
          jobMemory == null
              ? OptionalLong.empty()
              : OptionalLong.of(JOB_MEMORY.parse("--job-memory", jobMemory)),
          log);
    } catch (ConfigException e) {
      throw new BadInputException("", e);
    }
  }
}
