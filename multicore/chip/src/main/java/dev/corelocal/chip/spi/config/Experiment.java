package dev.corelocal.chip.spi.config;

import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * All that decides a run's simulated results, but for its plugins.
 *
 * @param machine gives the L2 and memory
 * @param l2Hertz the frequency of those two, whose cycles are the run's time
 * @param cores each core's own configuration; hardware threads beyond the workloads are spare
 * @param workloads one for each hardware thread, in the order of {@link #places}
 * @param region the lengths that the settings give
 * @param regions the lengths for each workload, which all have a quota if any has
 */
public record Experiment(
    Machine machine,
    long l2Hertz,
    List<Machine> cores,
    List<Workload> workloads,
    Region region,
    List<Region> regions,
    AtEnd atEnd) {
  /** A hardware thread, as its core and its number there. */
  public record Place(int core, int thread) {}

  /** Checks that each workload has a hardware thread. */
  public Experiment {
    if (workloads.isEmpty() || workloads.size() > hardwareThreads(cores)) {
      throw new IllegalArgumentException(
          workloads.size() + " workloads on " + cores.size() + " cores");
    }
    if (regions.size() != workloads.size()) {
      throw new IllegalArgumentException(
          regions.size() + " regions for " + workloads.size() + " workloads");
    }
    cores = List.copyOf(cores);
    workloads = List.copyOf(workloads);
    regions = List.copyOf(regions);
  }

  /** Creates an experiment whose workloads all have the same lengths. */
  public Experiment(
      Machine machine,
      long l2Hertz,
      List<Machine> cores,
      List<Workload> workloads,
      Region region,
      AtEnd atEnd) {
    this(
        machine,
        l2Hertz,
        cores,
        workloads,
        region,
        Collections.nCopies(workloads.size(), region),
        atEnd);
  }

  /** Returns the lengths of a workload's phases. */
  public Region regionOf(int workload) {
    return regions.get(workload);
  }

  /** Returns the same chip with other workloads, each with lengths of its own. */
  public Experiment with(List<Workload> workloads, List<Region> regions) {
    return new Experiment(machine, l2Hertz, cores, workloads, region, regions, atEnd);
  }

  /** Returns how many hardware threads these cores have. */
  public static int hardwareThreads(List<Machine> cores) {
    return cores.stream().mapToInt(core -> core.get(Parameter.CORE_THREADS)).sum();
  }

  /** Returns the hardware threads: each core's first, then each core's second, and so on. */
  public List<Place> places() {
    List<Place> places = new ArrayList<>();
    for (int core = 0; core < cores.size(); core++) {
      for (int thread = 0; thread < cores.get(core).get(Parameter.CORE_THREADS); thread++) {
        places.add(new Place(core, thread));
      }
    }
    places.sort(Comparator.comparingInt(Place::thread));
    return places;
  }

  /** Returns the experiment in which one workload has its core, the L2 and memory to itself. */
  public Experiment alone(int workload) {
    int core = workload < cores.size() ? workload : places().get(workload).core();
    Machine own = cores.get(core).withWholeL2();
    return new Experiment(
        own, l2Hertz, List.of(own), List.of(workloads.get(workload)), regionOf(workload), atEnd);
  }

  /** Returns the folder of libraries, which is the same for all workloads. */
  public Optional<Path> sysroot() {
    return workloads.get(0).sysroot();
  }

  /** Whether a workload that ends well starts again. */
  public boolean restarts() {
    return atEnd == AtEnd.RESTART && regionOf(0).hasQuota();
  }
}
