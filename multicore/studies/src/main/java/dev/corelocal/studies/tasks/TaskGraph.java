package dev.corelocal.studies.tasks;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.plugin.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Tasks and their dependences, with no cycle. Immutable.
 *
 * <pre>{@code
 * TaskGraph.Builder builder = TaskGraph.builder();
 * builder.submit("fill").writing("a").running(() -> fill(a));
 * builder.submit("add").reading("a").updating("sum").running(() -> add(a, sum));
 * TaskGraph graph = builder.build();
 * }</pre>
 */
public final class TaskGraph {
  /** The most tasks that a graph may have. */
  public static final int MAX_TASKS = 5_000_000;

  private final List<Task> tasks;

  /** Each task comes after its predecessors here. */
  private final List<Task> inDependenceOrder;

  private TaskGraph(List<Task> tasks) {
    this.tasks = List.copyOf(tasks);
    inDependenceOrder = Dependences.order(this.tasks);
  }

  /** Starts an empty graph. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the tasks in the order of submission. */
  public List<Task> tasks() {
    return tasks;
  }

  /** Returns, by task id, the longest path from each task's start to the end of the graph. */
  double[] longestPaths(ToDoubleFunction<Task> cost) {
    double[] paths = new double[tasks.size()];
    for (int i = tasks.size() - 1; i >= 0; i--) {
      Task task = inDependenceOrder.get(i);
      double rest = task.successors.stream().mapToDouble(next -> paths[next.id()]).max().orElse(0);
      paths[task.id()] = cost.applyAsDouble(task) + rest;
    }
    return paths;
  }

  /** Takes tasks in the order in which a serial program would run them. Not thread-safe. */
  public static final class Builder {
    private final List<Submission> submissions = new ArrayList<>();

    private Builder() {}

    /**
     * Adds a task, and returns it to be described.
     *
     * @throws InputException if the graph is full
     */
    public Submission submit(String kernel) {
      if (submissions.size() == MAX_TASKS) {
        throw new InputException("a graph has at most " + MAX_TASKS + " tasks");
      }
      Submission submission = new Submission(submissions.size(), requireNonNull(kernel, "kernel"));
      submissions.add(submission);
      return submission;
    }

    /**
     * Derives the dependences.
     *
     * @throws InputException if they have a cycle, or if a name is unknown or used twice
     */
    public TaskGraph build() {
      List<Task> tasks = submissions.stream().map(Submission::newTask).toList();
      Map<String, Task> byName = new HashMap<>();
      for (Task task : tasks) {
        if (byName.put(task.name(), task) != null) {
          throw new InputException("two tasks are named " + task + "; rename one");
        }
      }
      Hazards hazards = new Hazards();
      for (Task task : tasks) {
        Submission submission = submissions.get(task.id());
        Set<Task> awaited = hazards.of(task, submission.reads, submission.writes);
        for (String name : submission.awaitedNames) {
          Task other = byName.get(name);
          if (other == null) {
            throw new InputException(
                "%s comes after %s, but no task has that name".formatted(task, name));
          }
          awaited.add(other);
        }
        task.predecessors.addAll(awaited);
        awaited.forEach(predecessor -> predecessor.successors.add(task));
      }
      return new TaskGraph(tasks);
    }
  }

  /**
   * A task that is being described. A datum is any object, and equal objects are the same datum.
   * Not thread-safe.
   */
  public static final class Submission {
    private final int id;
    private final String kernel;
    private final List<Object> reads = new ArrayList<>();
    private final List<Object> writes = new ArrayList<>();
    private final List<String> awaitedNames = new ArrayList<>();
    private @Nullable String name;
    private Runnable work = () -> {};
    private @Nullable KernelTime time;

    private Submission(int id, String kernel) {
      this.id = id;
      this.kernel = kernel;
    }

    /** Names it. By default it has its kernel's name and its id, as in {@code gemm#7}. */
    public Submission named(String name) {
      this.name = requireNonNull(name, "name");
      return this;
    }

    /** Says that it reads a datum, and so waits for the last task that wrote that. */
    public Submission reading(Object datum) {
      reads.add(requireNonNull(datum, "datum"));
      return this;
    }

    /** Says that it writes a datum, and so waits for the last writer and for all readers since. */
    public Submission writing(Object datum) {
      writes.add(requireNonNull(datum, "datum"));
      return this;
    }

    /** Says that it reads and writes a datum. */
    public Submission updating(Object datum) {
      return reading(datum).writing(datum);
    }

    /** Has it wait for the task of this name, which may be submitted later. */
    public Submission after(String taskName) {
      awaitedNames.add(requireNonNull(taskName, "taskName"));
      return this;
    }

    /** Gives it what a real run does. A simulation never calls that. */
    public Submission running(Runnable work) {
      this.work = requireNonNull(work, "work");
      return this;
    }

    /** Gives it a time of its own in simulations, in place of its kernel's. */
    public Submission lasting(KernelTime time) {
      this.time = requireNonNull(time, "time");
      return this;
    }

    private Task newTask() {
      return new Task(id, name != null ? name : kernel + "#" + id, kernel, work, time);
    }
  }
}
