package dev.corelocal.experiments.spi.estimate;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import java.util.stream.IntStream;

/** What the run of one pairing has measured. Immutable. */
public record Measurement(Pairing pairing, ChipResult result) {

  /** Whether a workload's figures can stand for its region. */
  boolean covers(int workload) {
    return !result.isPartial()
        && result.cores().get(workload).fault().isEmpty()
        && instructionsOf(workload) > 0;
  }

  /** Returns the workload that ran on a hardware thread. Of copies, the first stands for all. */
  int workloadOn(int thread) {
    return thread < result.workloads() ? thread : copiesOf(thread).findFirst().orElseThrow();
  }

  /**
   * Returns the instructions of all the threads of a workload. Copies share their spares evenly.
   */
  double instructionsOf(int workload) {
    CoreReport home = result.cores().get(workload);
    long onSpares =
        result.cores().stream()
            .skip(result.workloads())
            .filter(spare -> spare.workload().equals(home.workload()))
            .mapToLong(CoreReport::instructions)
            .sum();
    return home.instructions()
        + (onSpares == 0 ? 0 : (double) onSpares / copiesOf(workload).count());
  }

  private IntStream copiesOf(int thread) {
    String label = result.cores().get(thread).workload();
    return IntStream.range(0, result.workloads())
        .filter(id -> result.cores().get(id).workload().equals(label));
  }
}
