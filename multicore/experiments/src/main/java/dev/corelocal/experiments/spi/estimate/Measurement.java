package dev.corelocal.experiments.spi.estimate;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** What the run of one pairing has measured. Immutable. */
public record Measurement(Pairing pairing, ChipResult result) {

  /** Whether a workload's figures can stand for its region. */
  boolean covers(int workload) {
    return !result.isPartial()
        && result.cores().get(workload).fault().isEmpty()
        && instructionsOf(workload) > 0;
  }

  /** Returns the hardware threads that ran, in the order of the result's cores. */
  List<ProgramThread> threads() {
    List<ProgramThread> threads = new ArrayList<>();
    int[] taken = new int[result.workloads()];
    for (int id = 0; id < result.cores().size(); id++) {
      // A report names only its program, so the first of several copies gets all their spares.
      int workload = id < taken.length ? id : copiesOf(id).findFirst().orElseThrow();
      threads.add(new ProgramThread(workload, taken[workload]++));
    }
    return threads;
  }

  /** Returns a thread's number in this run. A program may take a spare in only some regions. */
  OptionalInt idOf(ProgramThread thread) {
    int id = thread.index() == 0 ? thread.workload() : threads().indexOf(thread);
    return id < 0 ? OptionalInt.empty() : OptionalInt.of(id);
  }

  /** Returns the instructions of all a workload's threads. Copies share their spares evenly. */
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
