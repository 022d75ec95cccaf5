package dev.corelocal.studies.tasks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The trace of a real or a simulated run. Immutable. */
public final class Schedule {
  private final TaskGraph graph;
  private final int workers;
  private final List<Span> spans;

  Schedule(TaskGraph graph, int workers, List<Span> spans) {
    this.graph = graph;
    this.workers = workers;
    this.spans = spans.stream().sorted(Comparator.comparingInt(span -> span.task().id())).toList();
  }

  /** Returns how many workers it had. */
  public int workers() {
    return workers;
  }

  /** Returns each task's span, by its id. */
  public List<Span> spans() {
    return spans;
  }

  /** Returns each worker's spans, in the order of time. */
  public List<List<Span>> spansByWorker() {
    List<List<Span>> rows = Stream.<List<Span>>generate(ArrayList::new).limit(workers).toList();
    spans.stream()
        .sorted(Comparator.comparingLong(Span::startNanos))
        .forEach(span -> rows.get(span.worker()).add(span));
    return rows;
  }

  /** Returns the time at which the last task ended. */
  public double makespanSeconds() {
    return spans.stream().mapToLong(Span::endNanos).max().orElse(0) / 1e9;
  }

  /** Returns the sum of the tasks' times. */
  public double workSeconds() {
    return spans.stream().mapToLong(span -> span.endNanos() - span.startNanos()).sum() / 1e9;
  }

  /** Returns the longest chain of dependent tasks, which no number of workers would beat. */
  public double criticalPathSeconds() {
    return Arrays.stream(graph.longestPaths(task -> spans.get(task.id()).seconds()))
        .max()
        .orElse(0);
  }
}
