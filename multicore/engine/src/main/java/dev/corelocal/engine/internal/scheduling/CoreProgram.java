package dev.corelocal.engine.internal.scheduling;

/** What a core runs. Its methods run as that core, one at a time, but not always on one thread. */
@FunctionalInterface
public interface CoreProgram {
  /** Does what comes before the loop. */
  default void start() throws Exception {}

  /** Runs the loop's body once, or a whole main loop, and returns whether to go on. */
  boolean step() throws Exception;

  /** Does what comes after the loop. Not called if the core threw or exited. */
  default void finish() throws Exception {}
}
