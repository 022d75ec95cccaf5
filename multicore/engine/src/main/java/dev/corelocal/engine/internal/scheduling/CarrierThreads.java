package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.runtime.CoreThread;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The threads that do the work of workers. Each worker has one running thread at a time. More exist
 * only while cores wait in the middle of a turn, since such a core keeps its stack. Thread-safe.
 */
final class CarrierThreads implements AutoCloseable {
  /** What a process's first thread usually gets, which legacy code may count on. */
  private static final long STACK_BYTES = 8L << 20;

  private final AtomicInteger threadCount = new AtomicInteger();

  // A carrier may be started from a core's own thread, and must inherit nothing from that core.
  private final ThreadGroup group = Thread.currentThread().getThreadGroup();
  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();

  private final ExecutorService pool = Executors.newCachedThreadPool(this::newThread);
  private final RoundBarrier barrier;

  CarrierThreads(RoundBarrier barrier) {
    this.barrier = barrier;
  }

  private Thread newThread(Runnable task) {
    Thread thread =
        new CoreThread(group, task, "corelocal-" + threadCount.getAndIncrement(), STACK_BYTES);
    // A core that calls System.exit leaves its thread parked, which must not keep the JVM alive.
    thread.setDaemon(true);
    thread.setContextClassLoader(loader);
    return thread;
  }

  /** Sets a thread to work for a worker that has none. */
  void start(Worker worker) {
    execute(() -> drive(worker.next()));
  }

  /** Passes the calling thread's worker to a thread that gives {@code next} its granted turn. */
  void handOver(@Nullable RunningCore next) {
    if (next != null && !next.resumeIfWaiting()) {
      execute(() -> drive(next));
    }
  }

  private void execute(Runnable task) {
    try {
      pool.execute(task);
    } catch (RuntimeException | OutOfMemoryError e) {
      barrier.abort(e);
    }
  }

  private void drive(@Nullable RunningCore first) {
    CoreThread thread = (CoreThread) Thread.currentThread();
    RunningCore core = first;
    while (core != null && !core.resumeIfWaiting()) {
      thread.bind(core);
      core = core.takeTurn();
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
