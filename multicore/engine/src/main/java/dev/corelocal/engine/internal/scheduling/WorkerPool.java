package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.messages.ExchangeFactory;
import dev.corelocal.engine.internal.ordering.NoCoreContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The lanes and workers of one run. Only the thread that starts the run may call it. */
public final class WorkerPool {
  /** Cores so many are light ones, and timing one turn in eight would slow them. */
  private static final int MANY_CORES_PER_LANE = 64;

  private final List<Worker> workers = new ArrayList<>();
  private final RoundBarrier barrier;
  private final CarrierThreads carriers;

  /**
   * Lays the cores on lanes and workers.
   *
   * @param leastLatency of any port or link, or 0 if there is none
   * @param noCore where the actions run
   * @param stopCondition is asked between rounds whether to end the run early
   */
  public WorkerPool(
      Layout layout,
      List<RunningCore> cores,
      long leastLatency,
      Epochs epochs,
      ExchangeFactory exchanges,
      List<IntervalAction> actions,
      NoCoreContext noCore,
      BooleanSupplier stopCondition) {
    List<Lane> lanes = new LaneFactory(layout, leastLatency, epochs, exchanges).distribute(cores);
    barrier =
        new RoundBarrier(
            new CoreAssignment(layout, lanes, exchanges), actions, noCore, stopCondition);
    carriers = new CarrierThreads(barrier, cores.stream().anyMatch(RunningCore::isProcess));
    LaneQueue queue =
        layout.distribution().isQueued() ? new LaneQueue(layout.distribution(), lanes) : null;
    for (int i = 0; i < layout.workers(); i++) {
      Backoff backoff = new Backoff(layout.hasCpuPerWorker());
      Lane own = queue == null ? lanes.get(i) : null;
      workers.add(
          new Worker(barrier, carriers, backoff, newTimer(layout, cores.size()), own, queue));
    }
  }

  private static @Nullable TurnTimer newTimer(Layout layout, int coreCount) {
    if (!layout.distribution().migratesCores() || layout.keepsNeighbours()) {
      return null;
    }
    boolean shortTurns = coreCount > MANY_CORES_PER_LANE * layout.lanes();
    return new TurnTimer(/* sampleBits= */ shortTurns ? 6 : 3);
  }

  /**
   * Runs the cores until all have ended or the run is stopped. Throws what aborted the run.
   *
   * @param watch is shown the threads that run cores, a few times a second. What it throws aborts
   *     the run
   */
  public void run(Consumer<List<Thread>> watch) throws InterruptedException {
    try (carriers) {
      barrier.begin();
      workers.forEach(carriers::start);
      awaitEnd(watch);
    }
  }

  private void awaitEnd(Consumer<List<Thread>> watch) throws InterruptedException {
    try {
      carriers.supplyThreads(watch);
      barrier.end().get();
    } catch (InterruptedException e) {
      barrier.abort(e);
      throw e;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** Whether the stop condition ended the run before the cores did. */
  public boolean wasStopped() {
    return barrier.wasStopped();
  }

  /** Returns the host time of the work between rounds, once the run is over. */
  public long barrierActionNanos() {
    return barrier.actionNanos();
  }

  /** Returns the host time that the workers have waited until now, summed over them. */
  public long waitingNanos(long nowNanos) {
    return workers.stream().mapToLong(worker -> worker.backoff.totalNanos(nowNanos)).sum();
  }
}
