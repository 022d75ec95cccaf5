package dev.corelocal.experiments.spi.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongConsumer;

/**
 * Runs regions side by side. They never wait for each other, so that beats one parallel run for as
 * long as there are regions, and heap for them.
 *
 * @param progress hears of each further step, in instructions, on any thread
 * @param afterEach is called on the caller's thread when a run has ended and others are to come
 */
record RegionPool(int hostThreads, LongConsumer progress, Runnable afterEach) {

  /** Runs them all, unless the user interrupts. One that has filled the heap runs again alone. */
  void runAll(List<RegionRun> runs, int atOnce) throws InterruptedException {
    runOnce(runs, atOnce);
    List<RegionRun> crowded =
        runs.stream()
            .filter(run -> run.failure().filter(RunFailures::isFullHeap).isPresent())
            .toList();
    if (atOnce > 1 && !crowded.isEmpty()) {
      runOnce(crowded, 1);
    }
  }

  private void runOnce(List<RegionRun> runs, int atOnce) throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(atOnce);
    try {
      CompletionService<RegionRun> ends = new ExecutorCompletionService<>(pool);
      for (RegionRun run : runs) {
        // The first starts in any case, so that even an interrupted command has a result to
        // describe.
        boolean isFirst = run == runs.get(0);
        var unused =
            ends.submit(
                () -> {
                  if (isFirst || !Interruption.isRequested()) {
                    run.run(hostThreads / atOnce, progress);
                  }
                  return run;
                });
      }
      for (int left = runs.size() - 1; left >= 0; left--) {
        ends.take().get();
        if (left > 0) {
          afterEach.run();
        }
      }
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
