package dev.corelocal.studies.tasks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a kernel, in its graph. Immutable once the graph is built. */
public final class Task {
  final Runnable work;
  final List<Task> predecessors = new ArrayList<>();
  final List<Task> successors = new ArrayList<>();

  /** What a simulation takes instead of its kernel's time. */
  final @Nullable KernelTime ownTime;

  private final int id;
  private final String name;
  private final String kernel;

  Task(int id, String name, String kernel, Runnable work, @Nullable KernelTime ownTime) {
    this.id = id;
    this.name = name;
    this.kernel = kernel;
    this.work = work;
    this.ownTime = ownTime;
  }

  /** Returns how many tasks were submitted before it. */
  public int id() {
    return id;
  }

  /** Returns its name, which no other task of the graph has. */
  public String name() {
    return name;
  }

  /** Returns the name of its kernel. */
  public String kernel() {
    return kernel;
  }

  /** Returns the tasks that must end before it starts, each once. */
  public List<Task> predecessors() {
    return Collections.unmodifiableList(predecessors);
  }

  /** Returns the tasks that wait for it, in the order of submission. */
  public List<Task> successors() {
    return Collections.unmodifiableList(successors);
  }

  @Override
  public String toString() {
    return name;
  }
}
