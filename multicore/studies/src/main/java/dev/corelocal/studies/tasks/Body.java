package dev.corelocal.studies.tasks;

/** What a worker's thread does for a task. The task has ended when this returns. */
@FunctionalInterface
interface Body {
  void run(Start start) throws InterruptedException;
}
