package dev.corelocal.engine;

/**
 * Code that a core runs, such as a simulator's {@code main}. Woven code may change threads wherever
 * the core waits.
 */
@FunctionalInterface
public interface Routine {
  /** Runs it. */
  void run() throws Exception;
}
