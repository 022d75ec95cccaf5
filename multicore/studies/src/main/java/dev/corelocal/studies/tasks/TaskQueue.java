package dev.corelocal.studies.tasks;

import java.util.Optional;

/**
 * A scheduling policy: it holds the tasks that are ready, and says which one a free worker takes.
 * The runtime calls it from one thread at a time, in real runs and in simulations alike.
 */
public interface TaskQueue {
  /** Takes a task that has become ready, on the worker whose task has released it, or on 0. */
  void add(Task task, int worker);

  /**
   * Removes the task that a free worker is to run. If there is none for it, the worker is asked
   * again when the next task ends.
   */
  Optional<Task> poll(int worker);
}
