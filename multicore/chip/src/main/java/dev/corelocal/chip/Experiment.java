package dev.corelocal.chip;

import dev.corelocal.uniproc.Region;
import dev.corelocal.uniproc.config.Machine;
import java.util.List;

/**
 * All that decides a run's simulated results.
 *
 * @param cores how many the chip has; those beyond the workloads stay idle
 * @param workloads one for each core, from core 0
 */
public record Experiment(Machine machine, int cores, List<Workload> workloads, Region region) {
  /** Checks that each workload has a core. */
  public Experiment {
    if (workloads.isEmpty() || workloads.size() > cores) {
      throw new IllegalArgumentException(workloads.size() + " workloads on " + cores + " cores");
    }
    workloads = List.copyOf(workloads);
  }
}
