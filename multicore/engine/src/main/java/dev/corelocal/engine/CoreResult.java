package dev.corelocal.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How one core ended. Immutable, and the same in every exact mode. */
public final class CoreResult {
  private final long time;
  private final long sharedAccesses;
  private final int exitStatus;
  private final @Nullable Throwable failure;

  CoreResult(long time, long sharedAccesses, int exitStatus, @Nullable Throwable failure) {
    this.time = time;
    this.sharedAccesses = sharedAccesses;
    this.exitStatus = exitStatus;
    this.failure = failure;
  }

  /** Returns the last value of the core's clock. */
  public long time() {
    return time;
  }

  /** Returns how often the core sent to a port or entered a shared resource, nested calls aside. */
  public long sharedAccesses() {
    return sharedAccesses;
  }

  /** Returns 0 if the core returned, 1 if it threw, or what it gave to {@code System.exit}. */
  public int exitStatus() {
    return exitStatus;
  }

  /** Returns what the core threw, if it did. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }
}
