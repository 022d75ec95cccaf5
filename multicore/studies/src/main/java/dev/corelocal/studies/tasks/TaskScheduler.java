package dev.corelocal.studies.tasks;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Decides which ready task runs next, and where. Immutable: each run gets state of its own. */
public abstract class TaskScheduler {
  private final boolean isRepeatable;

  private TaskScheduler(boolean isRepeatable) {
    this.isRepeatable = isRepeatable;
  }

  /** Returns one queue for all workers, in which tasks keep the order that they became ready in. */
  public static TaskScheduler centralQueue() {
    return ofQueue((graph, workers) -> new CommonQueue(new ArrayDeque<>()));
  }

  /**
   * Returns one queue for all workers, which puts first the task with the longest path to the end
   * of the graph. A path's length is the sum of its tasks' mean times.
   */
  public static TaskScheduler criticalPath(KernelModel model) {
    return ofQueue(
        (graph, workers) -> {
          model.checkCovers(graph);
          double[] paths = graph.longestPaths(task -> model.timeOf(task).meanSeconds());
          Comparator<Task> longestFirst = Comparator.comparingDouble(task -> -paths[task.id()]);
          return new CommonQueue(new PriorityQueue<>(longestFirst.thenComparingInt(Task::id)));
        });
  }

  /** Returns work stealing on the JDK's {@link ForkJoinPool}, which picks its victims at random. */
  public static TaskScheduler workStealing() {
    return ofExecutor(ForkJoinPool::new);
  }

  /**
   * Returns a scheduler with a policy of your own. Its simulations repeat exactly.
   *
   * @param queues makes the queue of one run, from its graph and its number of workers
   */
  public static TaskScheduler ofQueue(BiFunction<TaskGraph, Integer, TaskQueue> queues) {
    return new TaskScheduler(/* isRepeatable= */ true) {
      @Override
      void run(TaskGraph graph, int workers, Body body) throws InterruptedException {
        QueueRun.run(dispatcher(graph, workers), workers, body);
      }

      @Override
      Dispatcher dispatcher(TaskGraph graph, int workers) {
        return new QueueDispatcher(graph, queues.apply(graph, workers), workers);
      }
    };
  }

  /**
   * Returns a scheduler that is a thread pool. A simulation keeps the pool's threads running, so it
   * repeats only as far as the pool's own choices do.
   *
   * @param pools makes the pool of one run, which the run shuts down. It must have exactly the
   *     given number of threads, and leave none idle while it holds a task
   */
  public static TaskScheduler ofExecutor(IntFunction<ExecutorService> pools) {
    return new TaskScheduler(/* isRepeatable= */ false) {
      @Override
      void run(TaskGraph graph, int workers, Body body) throws InterruptedException {
        try (PoolRun run = new PoolRun(graph, pools.apply(workers), workers, start -> {}, body)) {
          run.begin();
          run.awaitEnd();
        }
      }

      @Override
      Dispatcher dispatcher(TaskGraph graph, int workers) {
        return new PoolDispatcher(graph, pools.apply(workers), workers);
      }
    };
  }

  /** Whether a simulation's schedule depends on its inputs alone, and not on the host's threads. */
  public final boolean isRepeatable() {
    return isRepeatable;
  }

  /** Runs every task's body on real threads, and returns when all have ended. */
  abstract void run(TaskGraph graph, int workers, Body body) throws InterruptedException;

  /** Returns the same scheduler for a caller that says when tasks end. */
  abstract Dispatcher dispatcher(TaskGraph graph, int workers);
}
