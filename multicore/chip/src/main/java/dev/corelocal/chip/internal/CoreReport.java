package dev.corelocal.chip.internal;

import dev.corelocal.uniproc.internal.stats.Counters;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What one core did. All of it is simulated, and so the same in every exact mode.
 *
 * @param workload its label
 * @param counters for the measured region
 * @param seconds the simulated time that the region took
 * @param restarts how often the program started again, in the whole run
 * @param exitStatus absent if the run ended before the program did
 * @param fault why the program was killed, or the simulator failed
 */
public record CoreReport(
    String workload,
    Counters counters,
    double seconds,
    long restarts,
    OptionalInt exitStatus,
    Optional<String> fault,
    List<String> warnings) {

  /** Returns the region's rate in simulated time, or 0 if nothing was measured. */
  public double instructionsPerSecond() {
    return seconds == 0 ? 0 : counters.get("instructions") / seconds;
  }

  /** Whether the program neither faulted nor exited with an error. */
  public boolean succeeded() {
    return fault.isEmpty() && exitStatus.orElse(0) == 0;
  }
}
