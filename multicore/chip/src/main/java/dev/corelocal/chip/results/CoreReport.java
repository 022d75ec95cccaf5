package dev.corelocal.chip.results;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What one hardware thread did in its measured region. All of it is simulated, and so the same in
 * every exact mode. Immutable.
 *
 * @param workload the program's name and arguments
 * @param counters by the names that {@code stats.json} gives them, such as {@code l2.misses}
 * @param seconds the simulated time that the region took
 * @param restarts how often the program started again, in the whole run
 * @param exitStatus absent if the run ended before the program did
 * @param fault why the program was killed, or the simulator failed
 */
public record CoreReport(
    String workload,
    Map<String, Long> counters,
    double seconds,
    long restarts,
    OptionalInt exitStatus,
    Optional<String> fault,
    List<String> warnings) {
  /** Copies the counters, in their order, and the warnings. */
  public CoreReport {
    counters = ImmutableMap.copyOf(counters);
    warnings = List.copyOf(warnings);
  }

  /** Returns a counter, or 0 if this kind of core has none of that name. */
  public long count(String name) {
    return counters.getOrDefault(name, 0L);
  }

  /** Returns one counter divided by another, or 0 if the other is 0. */
  public double ratio(String numerator, String denominator) {
    return count(denominator) == 0 ? 0 : (double) count(numerator) / count(denominator);
  }

  /** Returns the committed instructions. */
  public long instructions() {
    return count("instructions");
  }

  /** Returns the core's cycles. */
  public long cycles() {
    return count("cycles");
  }

  /** Returns the instructions per cycle. */
  public double ipc() {
    return ratio("instructions", "cycles");
  }

  /** Returns the branch mispredictions per thousand instructions. */
  public double branchMpki() {
    return 1000 * ratio("mispredictions", "instructions");
  }

  /** Returns the L1 data cache's misses per thousand instructions. */
  public double l1dMpki() {
    return 1000 * ratio("l1d.misses", "instructions");
  }

  /** Returns this thread's L2 misses per thousand instructions. */
  public double l2Mpki() {
    return 1000 * ratio("l2.misses", "instructions");
  }

  /** Returns this thread's L3 misses per thousand instructions, or 0 if the chip has no L3. */
  public double l3Mpki() {
    return 1000 * ratio("l3.misses", "instructions");
  }

  /** Whether the program neither faulted nor exited with an error. */
  public boolean succeeded() {
    return fault.isEmpty() && exitStatus.orElse(0) == 0;
  }

  double instructionsPerSecond() {
    return seconds == 0 ? 0 : instructions() / seconds;
  }
}
