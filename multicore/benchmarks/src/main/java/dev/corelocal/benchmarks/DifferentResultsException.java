package dev.corelocal.benchmarks;

/** The two sides of a speed-up did not simulate the same thing, so their ratio means nothing. */
final class DifferentResultsException extends RuntimeException {
  DifferentResultsException(String measure, String what) {
    super(measure + ": the two sides differ in their " + what);
  }
}
