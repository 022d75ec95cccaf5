package dev.corelocal.studies.tasks;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/**
 * Keeps a real thread pool running, and holds each task on its thread until it is told to end it.
 *
 * <p>It returns only once the pool has started all that it can. So no later task can end, and move
 * the time on, while one that an earlier end has released is still on its way to a worker.
 */
final class PoolDispatcher implements Dispatcher {
  private final PoolRun run;
  private final List<Semaphore> endings;
  private final Queue<Start> starts = new ConcurrentLinkedQueue<>();
  private int ends;

  PoolDispatcher(TaskGraph graph, ExecutorService pool, int workers) {
    // Unlike a Condition, a Semaphore does not make a ForkJoinPool add a spare thread.
    endings = Stream.generate(() -> new Semaphore(0)).limit(workers).toList();
    run =
        new PoolRun(
            graph, pool, workers, starts::add, start -> endings.get(start.worker()).acquire());
  }

  @Override
  public List<Start> begin() throws InterruptedException {
    run.begin();
    return settle();
  }

  @Override
  public List<Start> end(Start running) throws InterruptedException {
    ends++;
    endings.get(running.worker()).release();
    return settle();
  }

  private List<Start> settle() throws InterruptedException {
    run.awaitSettled(ends);
    List<Start> settled = List.copyOf(starts);
    starts.clear();
    return settled;
  }

  @Override
  public void close() {
    run.close();
  }
}
