package dev.corelocal.junit;

/**
 * What {@link System#exit} throws in a test with {@link FreshCoreLocals}. It fails the test, whose
 * later assertions never ran, unless the test expects it with {@code assertThrows}.
 */
public final class SystemExitError extends Error {
  private static final long serialVersionUID = 1;

  private final int status;

  SystemExitError(int status) {
    super(
        "the test called System.exit(%d); if it should, wrap the call in assertThrows(SystemExitError.class, ...)"
            .formatted(status));
    this.status = status;
  }

  /** Returns the status that the JVM would have ended with. */
  public int status() {
    return status;
  }
}
