package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.runtime.CoreThread;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that do the work of workers. Each worker has one running thread at a time. More exist
 * only while pinned cores wait, since such a core keeps its thread. Thread-safe.
 */
final class CarrierThreads implements AutoCloseable {
  /** What a process's first thread usually gets, which legacy code may count on. */
  private static final long STACK_BYTES = 8L << 20;

  /**
   * How often the run's own thread looks for what others cannot tell it: a full heap, or a
   * deadlock.
   */
  private static final long POLL_MILLIS = 250;

  /** A thread, which drives one worker after another. */
  private final class Carrier implements Runnable {
    final Semaphore assigned = new Semaphore(0);

    /** Returns the first core to run. */
    @Nullable Supplier<@Nullable ScheduledCore> task;

    @Override
    public void run() {
      try {
        work();
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }

    private void work() {
      assigned.acquireUninterruptibly();
      while (task != null && drive(task.get())) {
        task = null;
        idle.push(this);
        if (closed) {
          close();
        }
        assigned.acquireUninterruptibly();
      }
    }
  }

  private final RoundBarrier barrier;
  private final boolean poseAsMain;
  private final Deque<Carrier> idle = new ConcurrentLinkedDeque<>();

  /** The carriers that need a thread, and at last an empty entry. */
  private final BlockingQueue<Optional<Carrier>> unstarted = new LinkedBlockingQueue<>();

  /** Belongs to the run's own thread. One that has ended may still be a lock's owner. */
  private final List<Thread> started = new ArrayList<>();

  private volatile boolean closed;

  /** What ended a carrier. With the heap full, it could do no more than note that. */
  private volatile @Nullable Throwable failure;

  /** If they {@code poseAsMain}, each thread is like a JVM's first: no daemon, in its own group. */
  CarrierThreads(RoundBarrier barrier, boolean poseAsMain) {
    this.barrier = barrier;
    this.poseAsMain = poseAsMain;
    barrier.whenOver(() -> unstarted.add(Optional.empty()));
  }

  /**
   * Starts the threads that are asked for, until the run is over. The run's own thread does that,
   * so that a carrier inherits nothing from the core that needed it.
   *
   * @param watch is shown all the threads whenever none has been asked for in a while. What it
   *     throws aborts the run
   */
  void supplyThreads(Consumer<List<Thread>> watch) throws InterruptedException {
    while (!barrier.isOver()) {
      try {
        Optional<Carrier> next = unstarted.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (next == null) {
          watch.accept(started);
        } else if (next.isPresent()) {
          Thread thread = newThread(next.get());
          started.add(thread);
          thread.start();
        }
      } catch (RuntimeException | OutOfMemoryError e) {
        failure = e;
      }
      Throwable cause = failure;
      if (cause != null) {
        barrier.abort(cause);
      }
    }
  }

  /** All have one name, since a core may print it, and changes threads as the host pleases. */
  private Thread newThread(Carrier carrier) {
    Thread thread =
        poseAsMain
            ? new CoreThread(new ThreadGroup("main"), carrier, "main", STACK_BYTES)
            : new CoreThread(carrier, "corelocal-worker", STACK_BYTES);
    // A core that calls System.exit leaves its thread parked, which must not keep a caller's JVM
    // alive.
    thread.setDaemon(!poseAsMain);
    return thread;
  }

  /** Sets a thread to work for a worker that has none. */
  void start(Worker worker) {
    execute(worker::next);
  }

  /** Passes the calling thread's worker to a thread that gives {@code next} its granted turn. */
  void handOver(@Nullable ScheduledCore next) {
    if (next != null && !next.resumeOnOwnThread()) {
      execute(() -> next);
    }
  }

  private void execute(Supplier<@Nullable ScheduledCore> task) {
    Carrier carrier = idle.poll();
    if (carrier == null) {
      carrier = new Carrier();
      unstarted.add(Optional.of(carrier));
    }
    carrier.task = task;
    carrier.assigned.release();
  }

  /** Gives cores their turns, and returns whether the calling thread is fit for another core. */
  private boolean drive(@Nullable ScheduledCore first) {
    ScheduledCore core = first;
    while (core != null && !core.resumeOnOwnThread()) {
      if (!core.takeTurn()) {
        start(core.endTurn());
        return false;
      }
      core = core.endTurn().next();
    }
    return true;
  }

  @Override
  public void close() {
    closed = true;
    for (Carrier carrier = idle.poll(); carrier != null; carrier = idle.poll()) {
      carrier.assigned.release();
    }
  }
}
