package dev.corelocal.studies.tasks;

import java.util.List;

/**
 * A scheduler during one run. Each call returns all that the scheduler starts before another task
 * ends. One thread at a time may call it.
 */
interface Dispatcher extends AutoCloseable {
  List<Start> begin() throws InterruptedException;

  /** Ends a running task. */
  List<Start> end(Start running) throws InterruptedException;

  @Override
  default void close() {}
}
