package dev.corelocal.studies.tasks;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a graph to a thread pool. The thread that ends a task submits those that it releases, so a
 * work-stealing pool keeps them on that thread's own deque. Thread-safe.
 */
final class PoolRun implements AutoCloseable {
  private static final long NUDGE_MILLIS = 1;

  /** A pool that ignores this many nudges in a row has fewer threads than it should. */
  private static final int MOST_NUDGES = 10_000;

  private final ExecutorService pool;
  private final int workers;
  private final int taskCount;
  private final Consumer<Start> observer;
  private final Body body;

  // These are guarded by this object.
  private final Dependences dependences;
  private final BitSet busy = new BitSet();
  private final Map<Thread, Integer> lastWorkers = new HashMap<>();
  private int unstarted;
  private int ended;
  private @Nullable Throwable failure;

  /** Creates a run that tells {@code observer} of each start before it counts as one. */
  PoolRun(TaskGraph graph, ExecutorService pool, int workers, Consumer<Start> observer, Body body) {
    this.pool = pool;
    this.workers = workers;
    this.observer = observer;
    this.body = body;
    taskCount = graph.tasks().size();
    dependences = new Dependences(graph.tasks());
  }

  void begin() {
    submit(Dependences::readyAtStart);
  }

  private void submit(Function<Dependences, List<Task>> release) {
    List<Task> ready;
    synchronized (this) {
      ready = release.apply(dependences);
      unstarted += ready.size();
    }
    ready.forEach(task -> pool.execute(() -> work(task)));
  }

  private void work(Task task) {
    try {
      Start start = start(task);
      body.run(start);
      submit(counts -> counts.releasedBy(task));
      end(start);
    } catch (InterruptedException | RuntimeException | Error e) {
      fail(e);
    }
  }

  private synchronized Start start(Task task) {
    Integer last = lastWorkers.get(Thread.currentThread());
    int worker = last != null && !busy.get(last) ? last : busy.nextClearBit(0);
    if (worker >= workers) {
      throw new SchedulingException(
          "the scheduler runs more than %s tasks at once".formatted(workers));
    }
    lastWorkers.put(Thread.currentThread(), worker);
    busy.set(worker);
    unstarted--;
    Start start = new Start(task, worker);
    observer.accept(start);
    notifyAll();
    return start;
  }

  private synchronized void end(Start start) {
    busy.clear(start.worker());
    ended++;
    notifyAll();
  }

  private synchronized void fail(Throwable cause) {
    failure = requireNonNullElse(failure, cause);
    notifyAll();
  }

  synchronized void awaitEnd() throws InterruptedException {
    while (failure == null && ended < taskCount) {
      wait();
    }
    checkHealthy();
  }

  /**
   * Returns once {@code ends} tasks have ended, and the pool can start nothing more. That is known
   * from the counts alone: no ready task is left, or no worker is.
   */
  synchronized void awaitSettled(int ends) throws InterruptedException {
    int nudges = 0;
    while (failure == null && (ended < ends || (unstarted > 0 && busy.cardinality() < workers))) {
      int progress = ended + busy.cardinality() - unstarted;
      wait(NUDGE_MILLIS);
      if (ended < ends || progress != ended + busy.cardinality() - unstarted) {
        nudges = 0;
      } else if (++nudges > MOST_NUDGES) {
        throw new SchedulingException(
            "the scheduler runs only %s tasks at once on %s workers, while others are ready"
                .formatted(busy.cardinality(), workers));
      } else {
        // A ForkJoinPool may leave a thread asleep until its next submission.
        pool.execute(() -> {});
      }
    }
    checkHealthy();
  }

  private void checkHealthy() {
    if (failure != null) {
      throw SchedulingException.of(failure);
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
