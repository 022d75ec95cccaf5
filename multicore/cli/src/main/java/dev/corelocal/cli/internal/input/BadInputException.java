package dev.corelocal.cli.internal.input;

/**
 * A user's mistake. The message names the place, the cause and the fix, and is all that is shown.
 */
public final class BadInputException extends Exception {
  /** Creates an error with its whole message. */
  public BadInputException(String message) {
    super(message);
  }

  /** Creates an error that says where the cause's problem is, unless {@code place} is empty. */
  public BadInputException(String place, Exception cause) {
    super((place.isEmpty() ? "" : place + ": ") + cause.getMessage(), cause);
  }
}
