package dev.corelocal.processor.internal.check;

/** A core-local static, for all cores. Thread-safe. */
final class CoreLocalStatic {
  final String name;

  /**
   * Whether some core assigns it once its clock has started. One that is only set up is most likely
   * configuration, of which any core's copy will do.
   */
  volatile boolean changes;

  CoreLocalStatic(String name) {
    this.name = name;
  }
}
