package dev.corelocal.engine;

import java.time.Duration;
import java.util.List;

/** How a run went. Immutable. Only {@link #cores} is simulated; the rest depends on the host. */
public final class RunResult {
  private final List<CoreResult> cores;
  private final Layout layout;
  private final Duration wallTime;
  private final Duration waitingTime;

  RunResult(List<CoreResult> cores, Layout layout, Duration wallTime, Duration waitingTime) {
    this.cores = List.copyOf(cores);
    this.layout = layout;
    this.wallTime = wallTime;
    this.waitingTime = waitingTime;
  }

  /** Returns how each core ended, by id. */
  public List<CoreResult> cores() {
    return cores;
  }

  /** Returns whether every core ended with status 0. */
  public boolean succeeded() {
    return cores.stream().allMatch(core -> core.exitStatus() == 0);
  }

  /** Returns the mode that ran, which is never {@link Mode#AUTO}. */
  public Mode mode() {
    return layout.mode();
  }

  /** Returns how many host threads simulated at once. */
  public int hostThreads() {
    return layout.lanes();
  }

  /** Returns the host time from the start of the first core to the end of the last. */
  public Duration wallTime() {
    return wallTime;
  }

  /** Returns the time that host threads spent waiting for each other, summed over the threads. */
  public Duration waitingTime() {
    return waitingTime;
  }
}
