package dev.corelocal.engine.internal.scheduling;

/**
 * How far cores may drift apart in a relaxed run.
 *
 * @param overlap whether a core may start an epoch while others are still in the one before
 */
public record Epochs(long length, boolean overlap) {
  public Epochs {
    if (length < 1 || length > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("an epoch's length is from 1 to 2^31 - 1, not " + length);
    }
  }

  /** Returns the start of the epoch after that of {@code time}. */
  long endOf(long time) {
    return time - time % length + length;
  }

  /** Returns the time that every core must have reached before one may run at {@code time}. */
  long leastPeerTimeFor(long time) {
    long start = time - time % length;
    return overlap ? Math.max(0, start - length) : start;
  }
}
