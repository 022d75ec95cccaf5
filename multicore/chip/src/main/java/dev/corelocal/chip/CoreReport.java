package dev.corelocal.chip;

import dev.corelocal.uniproc.stats.Counters;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What one core did. All of it is simulated, and so the same in every exact mode.
 *
 * @param workload its label
 * @param counters for the measured region
 * @param exitStatus absent if the run ended before the program did
 * @param fault why the program was killed, or the simulator failed
 */
public record CoreReport(
    String workload,
    Counters counters,
    OptionalInt exitStatus,
    Optional<String> fault,
    List<String> warnings) {

  /** Whether the program neither faulted nor exited with an error. */
  public boolean succeeded() {
    return fault.isEmpty() && exitStatus.orElse(0) == 0;
  }
}
