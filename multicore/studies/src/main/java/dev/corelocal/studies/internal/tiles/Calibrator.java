package dev.corelocal.studies.internal.tiles;

import dev.corelocal.studies.tasks.KernelModel;
import dev.corelocal.studies.tasks.Schedule;
import dev.corelocal.studies.tasks.TaskRuntime;
import dev.corelocal.studies.tasks.TaskScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Times the kernels of a problem inside real runs of a smaller one. Not thread-safe. */
public final class Calibrator {
  private final Factorisation small;
  private final Function<KernelModel, TaskScheduler> schedulers;
  private final int workers;
  private final Duration effort;
  private @Nullable KernelModel latest;

  /**
   * Creates a calibrator whose runs are like the one to predict.
   *
   * @param schedulers gives the scheduler, which may rank tasks by the latest model
   * @param workers no more than the host has CPUs, or the kernels would time each other
   * @param effort the least time in real runs, for the warm-up and for each calibration
   */
  public Calibrator(
      TileProblem problem,
      Function<KernelModel, TaskScheduler> schedulers,
      int workers,
      Duration effort) {
    this.small = new Factorisation(problem.smaller());
    this.schedulers = schedulers;
    this.workers = workers;
    this.effort = effort;
  }

  /** Returns a model of the host as it is now. The first call warms the JIT up before that. */
  public KernelModel calibrate() throws InterruptedException {
    if (latest == null) {
      latest = KernelModel.fit(runFor(effort, TaskScheduler.centralQueue()));
    }
    TaskScheduler scheduler = schedulers.apply(latest);
    // Kernels are slower just after other work, which a long run hardly feels.
    runFor(effort.dividedBy(2), scheduler);
    latest = KernelModel.fit(runFor(effort, scheduler));
    return latest;
  }

  private List<Schedule> runFor(Duration least, TaskScheduler scheduler)
      throws InterruptedException {
    TaskRuntime runtime = new TaskRuntime(scheduler, workers);
    List<Schedule> runs = new ArrayList<>();
    long startNanos = System.nanoTime();
    do {
      small.reset();
      runs.add(runtime.run(small.graph()));
    } while (System.nanoTime() - startNanos < least.toNanos());
    return runs;
  }
}
