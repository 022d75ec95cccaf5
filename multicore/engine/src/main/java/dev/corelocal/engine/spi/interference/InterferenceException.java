package dev.corelocal.engine.spi.interference;

/**
 * Ends a run whose cores are in each other's way, through a lock or an executor that they share.
 * The message has the places and the fix, so there is no stack trace.
 */
public final class InterferenceException extends IllegalStateException {
  public InterferenceException(String message) {
    super(message);
    setStackTrace(new StackTraceElement[0]);
  }
}
