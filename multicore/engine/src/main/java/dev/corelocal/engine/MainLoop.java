package dev.corelocal.engine;

/** A simulator's whole run, such as a call of its {@code main}. It stays on one thread. */
@FunctionalInterface
public interface MainLoop {
  /** Runs the core to its end. */
  void run() throws Exception;
}
