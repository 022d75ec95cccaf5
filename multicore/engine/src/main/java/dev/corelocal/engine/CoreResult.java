package dev.corelocal.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How one core ended. Immutable, and the same in every exact mode. */
public final class CoreResult {
  private final long cycles;
  private final long sharedAccesses;
  private final boolean hasEnded;
  private final int exitStatus;
  private final @Nullable Throwable failure;

  CoreResult(
      long cycles,
      long sharedAccesses,
      boolean hasEnded,
      int exitStatus,
      @Nullable Throwable failure) {
    this.cycles = cycles;
    this.hasEnded = hasEnded;
    this.sharedAccesses = sharedAccesses;
    this.exitStatus = exitStatus;
    this.failure = failure;
  }

  /** Returns the last value of the core's clock. */
  public long cycles() {
    return cycles;
  }

  /** Returns how often the core sent to a port or entered a shared resource, nested calls aside. */
  public long sharedAccesses() {
    return sharedAccesses;
  }

  /** Whether the core came to its end, as all do unless the run is stopped. */
  public boolean hasEnded() {
    return hasEnded;
  }

  /**
   * Returns 0 if the core returned or has not ended, 1 if it threw, or what it gave to {@code
   * System.exit}.
   */
  public int exitStatus() {
    return exitStatus;
  }

  /** Returns what the core threw, if it did. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }
}
