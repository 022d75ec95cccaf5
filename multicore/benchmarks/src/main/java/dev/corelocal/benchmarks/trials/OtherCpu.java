package dev.corelocal.benchmarks.trials;

import static com.google.common.base.Preconditions.checkState;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A thread that spins, and so keeps a CPU of its own, until it is given work. */
final class OtherCpu implements AutoCloseable {
  private static final int CROSSINGS = 20_000;

  private final AtomicReference<@Nullable Runnable> work = new AtomicReference<>();
  private final Thread thread = new Thread(this::workUntilClosed, "other CPU");
  private final boolean exists = Runtime.getRuntime().availableProcessors() > 1;

  OtherCpu() {
    thread.setDaemon(true);
    if (exists) {
      thread.start();
    }
  }

  /** Has a task done there, and waits for it. A host with one CPU does it here. */
  void run(Runnable task) {
    if (!exists) {
      task.run();
      return;
    }
    work.set(task);
    while (work.get() != null) {
      checkState(thread.isAlive(), "the task failed");
      Thread.onSpinWait();
    }
  }

  /** Measures how long a cache line takes from one CPU to the other. */
  long crossingNanos() {
    long startNanos = System.nanoTime();
    for (int i = 0; i < CROSSINGS; i += 2) {
      run(() -> {});
    }
    return (System.nanoTime() - startNanos) / CROSSINGS;
  }

  private void workUntilClosed() {
    while (!thread.isInterrupted()) {
      Runnable task = work.get();
      if (task != null) {
        task.run();
        work.set(null);
      }
      Thread.onSpinWait();
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
