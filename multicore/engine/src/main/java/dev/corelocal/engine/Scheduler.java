package dev.corelocal.engine;

import java.util.Locale;

/**
 * How workers come by their cores. No result of an exact mode depends on it.
 *
 * <p>The last three split the cores into four tasks for each worker. A worker takes a task from a
 * common queue, and runs it until it has to wait for another.
 */
public enum Scheduler {
  /** A core stays on its worker, unless measured host time shows that a move clearly pays. */
  BALANCED,

  /** A core stays on the worker that it starts on. */
  STATIC,

  /** Tasks run again in the order in which they stopped. */
  FIFO,

  /** The task that stopped last runs first. */
  LIFO,

  /** As {@link #LIFO}, but a worker prefers the tasks that it ran last. */
  AFFINITY;

  /** Returns the name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
