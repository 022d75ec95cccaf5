package dev.corelocal.engine.internal.interference;

import static java.util.Objects.requireNonNullElse;

import dev.corelocal.engine.internal.scheduling.RunningCore;
import dev.corelocal.runtime.spi.ExecutorLog;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Watches one run for deadlocks and shared executors. Only the run's own thread may use it. */
public final class InterferenceCheck implements AutoCloseable {
  private final List<RunningCore> cores;
  private final DeadlockDetector deadlocks;
  private final ClassLoader loader =
      requireNonNullElse(
          Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader());

  public InterferenceCheck(List<RunningCore> cores) {
    this.cores = cores;
    deadlocks = new DeadlockDetector(cores);
  }

  /** Looks at the running cores, and describes what makes it useless to go on, if anything. */
  public Optional<String> look(List<Thread> carriers) {
    return harmfulExecutors()
        .or(() -> deadlocks.look(carriers).map(graph -> DeadlockReport.of(graph, loader)));
  }

  /** Describes the shared executors that may have given cores wrong results, if there are any. */
  public Optional<String> harmfulExecutors() {
    return Optional.of(
            SharedExecutor.allOf(cores).stream()
                .filter(executor -> executor.isHarmful(cores))
                .map(executor -> executor.describe(loader))
                .distinct()
                .collect(Collectors.joining("\n")))
        .filter(text -> !text.isEmpty());
  }

  /** Describes each shared executor. */
  public List<String> warnings() {
    return SharedExecutor.allOf(cores).stream()
        .map(executor -> executor.describe(loader))
        .distinct()
        .toList();
  }

  @Override
  public void close() {
    ExecutorLog.forget(cores);
  }
}
