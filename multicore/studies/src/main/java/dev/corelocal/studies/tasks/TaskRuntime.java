package dev.corelocal.studies.tasks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** A scheduler and a number of workers, which run graphs for real or in virtual time. Immutable. */
public final class TaskRuntime {
  /** The most workers that a runtime may have. */
  public static final int MAX_WORKERS = 1024;

  private final TaskScheduler scheduler;
  private final int workers;

  /** Creates a runtime with 1 to {@link #MAX_WORKERS} workers. */
  public TaskRuntime(TaskScheduler scheduler, int workers) {
    if (workers < 1 || workers > MAX_WORKERS) {
      throw new IllegalArgumentException(
          "a runtime has 1 to %s workers, not %s".formatted(MAX_WORKERS, workers));
    }
    this.scheduler = requireNonNull(scheduler, "scheduler");
    this.workers = workers;
  }

  /**
   * Does each task's work on the host, with a thread for each worker, and times it.
   *
   * @throws SchedulingException if a task or the scheduler fails
   */
  public Schedule run(TaskGraph graph) throws InterruptedException {
    Span[] spans = new Span[graph.tasks().size()];
    scheduler.run(graph, workers, start -> spans[start.task().id()] = time(start));
    long origin = Arrays.stream(spans).mapToLong(Span::startNanos).min().orElse(0);
    return new Schedule(
        graph,
        workers,
        Arrays.stream(spans)
            .map(
                span ->
                    new Span(
                        span.task(),
                        span.worker(),
                        span.startNanos() - origin,
                        span.endNanos() - origin))
            .toList());
  }

  private static Span time(Start start) {
    long startNanos = System.nanoTime();
    try {
      start.task().work.run();
    } catch (RuntimeException | Error e) {
      throw new SchedulingException("task " + start.task(), e);
    }
    return new Span(start.task(), start.worker(), startNanos, System.nanoTime());
  }

  /**
   * Runs the scheduler with each task's work replaced by a duration from the model. The durations
   * depend on the graph and the seed alone, so two schedulers can be compared on the same ones.
   *
   * @throws dev.corelocal.engine.plugin.InputException if a kernel has no model
   * @throws SchedulingException if the scheduler fails
   */
  public Schedule simulate(TaskGraph graph, KernelModel model, long seed)
      throws InterruptedException {
    model.checkCovers(graph);
    RandomGenerator random = new Well19937c(seed);
    long[] durationNanos =
        graph.tasks().stream()
            .mapToLong(task -> Math.max(1, Math.round(1e9 * model.timeOf(task).sample(random))))
            .toArray();
    try (Dispatcher dispatcher = scheduler.dispatcher(graph, workers)) {
      return new Schedule(graph, workers, new VirtualRun(dispatcher, workers, durationNanos).run());
    }
  }
}
