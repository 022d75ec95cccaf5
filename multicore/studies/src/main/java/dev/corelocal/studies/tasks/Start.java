package dev.corelocal.studies.tasks;

/** A scheduler's decision to run a task on a worker. */
record Start(Task task, int worker) {}
