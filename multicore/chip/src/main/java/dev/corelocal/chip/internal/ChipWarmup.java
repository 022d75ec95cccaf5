package dev.corelocal.chip.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * The fast-forward and the functional warm-up of a whole chip, before its cores start.
 *
 * <p>It goes in rounds. First the cores warm their own tables side by side, and then each replica
 * of the L2 takes their misses in (slice, core id) order. So neither the host's threads nor the
 * length of a round has any effect on the result.
 */
final class ChipWarmup {
  /** The slices of all workloads in one round, which bounds the misses that are kept. */
  private static final int ROUND_SLICES = 1024;

  private final List<CoreWarmup> cores;
  private final List<IntFunction<WarmableLevel>> replicas;
  private final int slicesPerRound;
  private final BooleanSupplier mustStop;
  private final Runnable abandon;

  /**
   * Prepares to warm the cores that have a workload.
   *
   * @param abandon makes {@code mustStop} hold, for this and for the fast-forwards
   */
  ChipWarmup(
      List<ChipCore> chip,
      List<IntFunction<WarmableLevel>> replicas,
      BooleanSupplier mustStop,
      Runnable abandon) {
    this.replicas = replicas;
    this.mustStop = mustStop;
    this.abandon = abandon;
    slicesPerRound = Math.max(1, ROUND_SLICES / chip.stream().mapToInt(ChipCore::workloads).sum());
    cores =
        chip.stream()
            .filter(core -> core.workloads() > 0)
            .map(core -> new CoreWarmup(core, slicesPerRound))
            .toList();
  }

  /** Runs it. If the calling thread is interrupted, it gives up and leaves that thread so. */
  void run(int hostThreads) {
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(hostThreads, cores.size()));
    try {
      runRounds(pool);
    } catch (InterruptedException e) {
      abandon.run();
      Thread.currentThread().interrupt();
    } finally {
      // An interrupt would close the files that a guest is reading.
      pool.shutdown();
      Uninterruptibles.awaitTerminationUninterruptibly(pool);
    }
  }

  private void runRounds(ExecutorService pool) throws InterruptedException {
    forEach(pool, cores, CoreWarmup::prepare);
    // A guest that ends early must not move the others' turns, so this is counted down.
    for (long left = slicesLeft(); slicesLeft() > 0 && !isCalledOff(); left -= slicesPerRound) {
      long beforeRound = left;
      forEach(pool, cores, core -> core.runRound(beforeRound));
      forEach(pool, replicas, this::replayRound);
    }
  }

  private long slicesLeft() {
    return cores.stream().mapToLong(CoreWarmup::slicesLeft).max().orElseThrow();
  }

  private boolean isCalledOff() {
    return mustStop.getAsBoolean()
        || cores.stream().anyMatch(warmup -> warmup.core.fatalFailure().isPresent());
  }

  private void replayRound(IntFunction<WarmableLevel> replica) {
    List<WarmableLevel> levels =
        cores.stream().map(warmup -> replica.apply(warmup.core.id)).toList();
    for (int slice = 0; slice < slicesPerRound; slice++) {
      for (int place = 0; place < cores.size(); place++) {
        cores.get(place).replay(slice, levels.get(place));
      }
    }
  }

  /** Does something to all items side by side, and throws the first item's failure. */
  private static <T> void forEach(ExecutorService pool, List<T> items, Consumer<T> action)
      throws InterruptedException {
    List<Future<?>> tasks = new ArrayList<>();
    for (T item : items) {
      tasks.add(pool.submit(() -> action.accept(item)));
    }
    try {
      for (Future<?> task : tasks) {
        task.get();
      }
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
