package dev.corelocal.experiments.spi.estimate;

import dev.corelocal.chip.results.CoreReport;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The sum of one hardware thread's figures from several runs, each scaled. Not thread-safe. */
final class WeightedCounts {
  private static final String CPI_STACK = "cpiStack.";

  private final Map<String, Double> counts = new LinkedHashMap<>();
  private double seconds;

  void add(CoreReport report, double scale) {
    add(report.counters(), scale);
    seconds += scale * report.seconds();
  }

  void add(Map<String, Long> counters, double scale) {
    counters.forEach((name, count) -> counts.merge(name, scale * count, Double::sum));
  }

  /**
   * Returns the sum, which has ended as the first of these runs that failed, or as they all did.
   */
  CoreReport toReport(String workload, List<CoreReport> runs) {
    Optional<CoreReport> failed = runs.stream().filter(run -> !run.succeeded()).findFirst();
    boolean haveAllExited =
        !runs.isEmpty() && runs.stream().allMatch(run -> run.exitStatus().isPresent());
    return new CoreReport(
        workload,
        rounded(),
        seconds,
        runs.stream().mapToLong(CoreReport::restarts).sum(),
        failed
            .map(CoreReport::exitStatus)
            .orElse(haveAllExited ? OptionalInt.of(0) : OptionalInt.empty()),
        failed.flatMap(CoreReport::fault),
        /* warnings= */ List.of());
  }

  /** The CPI stack's largest part takes the rounding, so that the parts add up to the cycles. */
  Map<String, Long> rounded() {
    Map<String, Long> rounded = new LinkedHashMap<>();
    counts.forEach((name, count) -> rounded.put(name, Math.round(count)));
    List<Map.Entry<String, Long>> stack =
        rounded.entrySet().stream().filter(part -> part.getKey().startsWith(CPI_STACK)).toList();
    if (!stack.isEmpty()) {
      long excess =
          stack.stream().mapToLong(Map.Entry::getValue).sum() - rounded.getOrDefault("cycles", 0L);
      Map.Entry<String, Long> largest = Collections.max(stack, Map.Entry.comparingByValue());
      largest.setValue(largest.getValue() - excess);
    }
    return rounded;
  }
}
