package dev.corelocal.engine;

/**
 * A simulator whose loop the engine drives. Its methods run as its core, one at a time, but not
 * always on the same thread.
 */
@FunctionalInterface
public interface Stepper {
  /** Does what comes before the loop. */
  default void start() throws Exception {}

  /**
   * Runs the loop's body once, and returns whether to go on. A step may advance the clock by any
   * amount. One that is not woven is fastest when its shared accesses come before it does so.
   */
  boolean step() throws Exception;

  /** Does what comes after the loop. Not called if the core threw or exited. */
  default void finish() throws Exception {}
}
