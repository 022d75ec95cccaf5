package dev.corelocal.studies.tasks;

import java.util.Map;
import java.util.concurrent.Executors;

/** The schedulers that every contract test runs on. */
enum Schedulers {
  CENTRAL_QUEUE,
  CRITICAL_PATH,
  WORK_STEALING,
  FIXED_POOL;

  static final KernelModel NO_MODEL = new KernelModel(Map.of());

  TaskRuntime on(int workers) {
    TaskScheduler scheduler =
        switch (this) {
          case CENTRAL_QUEUE -> TaskScheduler.centralQueue();
          case CRITICAL_PATH -> TaskScheduler.criticalPath(NO_MODEL);
          case WORK_STEALING -> TaskScheduler.workStealing();
          case FIXED_POOL -> TaskScheduler.ofExecutor(Executors::newFixedThreadPool);
        };
    return new TaskRuntime(scheduler, workers);
  }

  static TaskGraph.Submission task(TaskGraph.Builder graph, String name, double seconds) {
    return graph.submit("kernel").named(name).lasting(KernelTime.fixed(seconds));
  }
}
