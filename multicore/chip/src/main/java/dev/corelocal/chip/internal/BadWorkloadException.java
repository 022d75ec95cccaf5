package dev.corelocal.chip.internal;

/** A workload that cannot be run. The message names it, the cause and the fix. */
public final class BadWorkloadException extends Exception {
  BadWorkloadException(String message) {
    super(message);
  }

  BadWorkloadException(Exception cause) {
    super(cause.getMessage(), cause);
  }
}
