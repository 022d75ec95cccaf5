package dev.corelocal.engine.plugin;

/**
 * A user's mistake in a setting or a file. The message is all that is shown, so it names the place,
 * the cause and the fix.
 */
public final class InputException extends IllegalArgumentException {
  /** Creates an error with its whole message. */
  public InputException(String message) {
    super(message);
  }
}
