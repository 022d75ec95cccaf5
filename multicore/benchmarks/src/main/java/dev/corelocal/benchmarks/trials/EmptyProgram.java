package dev.corelocal.benchmarks.trials;

/** What an empty JVM runs. */
public final class EmptyProgram {
  private EmptyProgram() {}

  /** Does nothing. */
  public static void main(String[] args) {}
}
