package dev.corelocal.engine;

import dev.corelocal.engine.internal.scheduling.Layout;
import dev.corelocal.engine.internal.scheduling.Layout.Distribution;
import dev.corelocal.engine.internal.scheduling.Layout.Turns;
import java.util.List;

/**
 * The mode and scheduler that a run has, and the layout of workers and lanes that they come to.
 *
 * @param mode never {@link Mode#AUTO}
 */
record RunPlan(Mode mode, Scheduler scheduler, Layout layout) {
  private static final int TASKS_PER_WORKER = 4;

  static RunPlan choose(
      ChipDescription chip, Mode requested, Scheduler scheduler, int hostThreads) {
    List<Core> cores = chip.cores();
    boolean movable = cores.stream().allMatch(core -> core.program().canLeaveThread());
    int cpus = Math.min(hostThreads, cores.size());
    Mode mode = requested == Mode.AUTO ? fastest(cpus, movable) : requested;
    chip.checkRunsIn(mode);
    boolean pooled = mode == Mode.WORKERS || (movable && mode != Mode.THREADS);
    int workers = mode == Mode.SEQUENTIAL ? 1 : (pooled ? cpus : cores.size());
    Distribution distribution =
        pooled && workers > 1 ? distribution(scheduler, requested) : Distribution.FIXED;
    int lanes =
        distribution.isQueued() ? Math.min(cores.size(), TASKS_PER_WORKER * workers) : workers;
    Layout layout =
        new Layout(
            workers,
            lanes,
            turns(chip, mode),
            distribution,
            /* keepsNeighbours= */ !chip.links().isEmpty(),
            /* independent= */ mode == Mode.INDEPENDENT,
            /* threadPerCore= */ mode == Mode.THREADS);
    return new RunPlan(
        mode, distribution == Distribution.FIXED ? Scheduler.STATIC : scheduler, layout);
  }

  private static Mode fastest(int cpus, boolean movable) {
    if (cpus <= 1) {
      return Mode.SEQUENTIAL;
    }
    return movable ? Mode.WORKERS : Mode.THREADS;
  }

  private static Distribution distribution(Scheduler scheduler, Mode requested) {
    return switch (scheduler) {
      case BALANCED -> requested == Mode.AUTO ? Distribution.ADAPTIVE : Distribution.BALANCED;
      case STATIC -> Distribution.FIXED;
      case FIFO -> Distribution.FIFO;
      case LIFO -> Distribution.LIFO;
      case AFFINITY -> Distribution.AFFINITY;
    };
  }

  private static Turns turns(ChipDescription chip, Mode mode) {
    if (mode == Mode.RELAXED) {
      return Turns.BY_EPOCH;
    }
    boolean gateAlone = chip.ports().isEmpty() && chip.links().isEmpty();
    return gateAlone && mode != Mode.INDEPENDENT ? Turns.EARLIEST_FIRST : Turns.RUN_AHEAD;
  }

  /** Returns this plan with a {@linkplain Layout#scrambled scrambled} layout. */
  RunPlan scrambled() {
    return new RunPlan(mode, scheduler, layout.scrambled());
  }
}
