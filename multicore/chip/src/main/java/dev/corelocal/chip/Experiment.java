package dev.corelocal.chip;

import dev.corelocal.uniproc.Region;
import dev.corelocal.uniproc.config.Machine;
import java.util.List;

/**
 * All that decides a run's simulated results, but for its plugins.
 *
 * @param machine gives the L2 and memory
 * @param l2Hertz the frequency of those two, whose cycles are the run's time
 * @param cores each core's own configuration; those beyond the workloads stay idle
 * @param workloads one for each core, from core 0
 */
public record Experiment(
    Machine machine,
    long l2Hertz,
    List<Machine> cores,
    List<Workload> workloads,
    Region region,
    AtEnd atEnd) {
  /** Checks that each workload has a core. */
  public Experiment {
    if (workloads.isEmpty() || workloads.size() > cores.size()) {
      throw new IllegalArgumentException(
          workloads.size() + " workloads on " + cores.size() + " cores");
    }
    cores = List.copyOf(cores);
    workloads = List.copyOf(workloads);
  }

  /** Returns the experiment in which one workload has its core, the L2 and memory to itself. */
  public Experiment alone(int core) {
    Machine own = cores.get(core).withWholeL2();
    return new Experiment(own, l2Hertz, List.of(own), List.of(workloads.get(core)), region, atEnd);
  }

  /** Whether a workload that ends well starts again. */
  boolean restarts() {
    return atEnd == AtEnd.RESTART && region.hasQuota();
  }
}
