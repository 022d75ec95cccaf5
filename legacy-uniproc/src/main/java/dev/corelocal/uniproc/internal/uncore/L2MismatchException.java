package dev.corelocal.uniproc.internal.uncore;

/** Two cores have asked for different L2s. The message names the key, the cores and the fix. */
public final class L2MismatchException extends RuntimeException {
  L2MismatchException(String message) {
    super(message);
  }
}
