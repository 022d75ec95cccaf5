package dev.corelocal.engine;

import java.util.List;

/**
 * How a run uses the host.
 *
 * @param mode never {@link Mode#AUTO}
 * @param workers how many host threads simulate at once
 * @param lanes as many as the workers, unless they come from a queue
 * @param keepsNeighbours whether each lane has a block of neighbouring cores
 */
record Layout(
    Mode mode,
    Scheduler scheduler,
    int workers,
    int lanes,
    Turns turns,
    Dealing dealing,
    boolean keepsNeighbours) {
  private static final int TASKS_PER_WORKER = 4;

  /** How a lane chooses its next core. */
  enum Turns {
    /** It always steps its earliest core. */
    IN_ORDER,
    /** It lets cores run ahead. */
    RUN_AHEAD,
    /** As that, but sweeps start at the last core, and have lengths of every size. */
    SCRAMBLED,
    /** It takes each core to the end of the epoch. */
    BY_EPOCH
  }

  /** How cores and lanes come to workers. */
  enum Dealing {
    /** Each worker keeps its lane, and each lane its cores. */
    FIXED,
    /** Lanes keep their cores, and workers take lanes from a queue. */
    QUEUED,
    /** Each worker keeps its lane, and lanes trade cores to even out their load. */
    BALANCED,
    /** As that, and one lane may take all the cores while that is faster. */
    ADAPTIVE;

    boolean tradesCores() {
      return this == BALANCED || this == ADAPTIVE;
    }
  }

  static Layout choose(Blueprint chip, Mode requested, Scheduler scheduler, int hostThreads) {
    List<Core> cores = chip.cores();
    boolean stepped = cores.stream().allMatch(Core::isStepped);
    int cpus = Math.min(hostThreads, cores.size());
    Mode mode = requested == Mode.AUTO ? fastest(cpus, stepped) : requested;
    chip.checkRunsIn(mode);
    boolean pooled = stepped && mode != Mode.THREADS;
    int workers = mode == Mode.SEQUENTIAL ? 1 : (pooled ? cpus : cores.size());
    Dealing dealing = pooled && workers > 1 ? dealing(scheduler, requested) : Dealing.FIXED;
    return new Layout(
        mode,
        dealing == Dealing.FIXED ? Scheduler.STATIC : scheduler,
        workers,
        dealing == Dealing.QUEUED ? Math.min(cores.size(), TASKS_PER_WORKER * workers) : workers,
        turns(chip, mode, pooled),
        dealing,
        !chip.links().isEmpty());
  }

  private static Mode fastest(int cpus, boolean stepped) {
    if (cpus <= 1) {
      return Mode.SEQUENTIAL;
    }
    return stepped ? Mode.WORKERS : Mode.THREADS;
  }

  private static Dealing dealing(Scheduler scheduler, Mode requested) {
    return switch (scheduler) {
      case BALANCED -> requested == Mode.AUTO ? Dealing.ADAPTIVE : Dealing.BALANCED;
      case STATIC -> Dealing.FIXED;
      case FIFO, LIFO, AFFINITY -> Dealing.QUEUED;
    };
  }

  private static Turns turns(Blueprint chip, Mode mode, boolean pooled) {
    if (mode == Mode.RELAXED) {
      return Turns.BY_EPOCH;
    }
    // A core that shares through the gate alone would block its lane if it ran ahead.
    boolean gateAlone = chip.ports().isEmpty() && chip.links().isEmpty();
    return pooled && gateAlone && mode != Mode.INDEPENDENT ? Turns.IN_ORDER : Turns.RUN_AHEAD;
  }

  /** Returns this layout made as unlike the plain loop as can be, which shows hidden sharing. */
  Layout scrambled() {
    return new Layout(mode, scheduler, workers, lanes, Turns.SCRAMBLED, dealing, keepsNeighbours);
  }

  /** Whether shared work is done in stamp order. */
  boolean isExact() {
    return mode != Mode.INDEPENDENT && mode != Mode.RELAXED;
  }

  boolean hasCpuPerWorker() {
    return workers <= Runtime.getRuntime().availableProcessors();
  }

  /** Whether a copy of the responders per lane costs about one copy per host CPU. */
  boolean affordsReplicas() {
    return lanes == workers && (mode != Mode.THREADS || hasCpuPerWorker());
  }
}
