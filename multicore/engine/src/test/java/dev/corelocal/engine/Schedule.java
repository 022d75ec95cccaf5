package dev.corelocal.engine;

/** Every way of running cores that must be exact. */
enum Schedule {
  SEQUENTIAL_STEPS(Mode.SEQUENTIAL, 1, true),
  SEQUENTIAL_MAIN_LOOPS(Mode.SEQUENTIAL, 1, false),
  THREADS_STEPS(Mode.THREADS, 2, true),
  THREADS_MAIN_LOOPS(Mode.THREADS, 2, false),
  AUTO(Mode.AUTO, 3, true),
  ONE_WORKER(Mode.WORKERS, 1, true),
  TWO_WORKERS(Mode.WORKERS, 2, true),
  THREE_WORKERS(Mode.WORKERS, 3, true),
  FOUR_WORKERS(Mode.WORKERS, 4, true),
  WORKERS_MAIN_LOOPS(Mode.WORKERS, 2, false),
  STATIC(Scheduler.STATIC, 3),
  FIFO(Scheduler.FIFO, 2),
  LIFO(Scheduler.LIFO, 3),
  AFFINITY(Scheduler.AFFINITY, 2);

  private final Mode mode;
  private final Scheduler scheduler;
  private final int hostThreads;
  private final boolean stepped;

  Schedule(Mode mode, int hostThreads, boolean stepped) {
    this(mode, Scheduler.BALANCED, hostThreads, stepped);
  }

  Schedule(Scheduler scheduler, int hostThreads) {
    this(Mode.WORKERS, scheduler, hostThreads, true);
  }

  Schedule(Mode mode, Scheduler scheduler, int hostThreads, boolean stepped) {
    this.scheduler = scheduler;
    this.mode = mode;
    this.hostThreads = hostThreads;
    this.stepped = stepped;
  }

  boolean isStepped() {
    return stepped;
  }

  Simulation of(Stepper... steppers) {
    Simulation simulation =
        new Simulation().mode(mode).scheduler(scheduler).hostThreads(hostThreads);
    for (Stepper stepper : steppers) {
      simulation.addCore(stepped ? Core.stepping(stepper) : Core.running(() -> loop(stepper)));
    }
    return simulation;
  }

  private static void loop(Stepper stepper) throws Exception {
    stepper.start();
    boolean more;
    do {
      more = stepper.step();
    } while (more);
    stepper.finish();
  }
}
