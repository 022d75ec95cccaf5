package dev.corelocal.studies.tasks;

/** When and where a task ran, in nanoseconds from the start of the run. Immutable. */
public record Span(Task task, int worker, long startNanos, long endNanos) {
  /** Returns how long it took. */
  public double seconds() {
    return (endNanos - startNanos) / 1e9;
  }
}
