package dev.corelocal.engine;

/** Code that a core runs in one piece and on one thread, such as a simulator's {@code main}. */
@FunctionalInterface
public interface Routine {
  /** Runs it. */
  void run() throws Exception;
}
