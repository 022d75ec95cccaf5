package dev.corelocal.chip.results;

import dev.corelocal.engine.RunResult;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The outcome of a run of the chip. Immutable.
 *
 * @param cores one for each workload, and then one for each spare hardware thread that a program
 *     took. One that an affinity mask has passed over is {@code (idle)}. A report follows its
 *     program from core to core
 * @param workloads how many of those are workloads
 * @param alone what each workload did alone on the chip; empty unless {@code run.solo} was set
 * @param simulatedInstructions all that the pipelines committed, in the measured regions or not
 * @param isPartial whether the run was stopped before its end
 * @param simulation the engine's account of it: the plugins' totals and warnings, and the host's
 *     time
 * @param sharedCounters what the policies of the shared cache have counted for the whole chip, from
 *     the end of the functional warm-up to the end of the run, such as {@code
 *     l3.replacement.distantFills}
 */
public record ChipResult(
    List<CoreReport> cores,
    int workloads,
    List<CoreReport> alone,
    long simulatedInstructions,
    boolean isPartial,
    RunResult simulation,
    Map<String, Long> sharedCounters) {
  /** Copies the collections. */
  public ChipResult {
    cores = List.copyOf(cores);
    alone = List.copyOf(alone);
    sharedCounters = Collections.unmodifiableMap(new LinkedHashMap<>(sharedCounters));
  }

  /** Creates an outcome with no shared counters. */
  public ChipResult(
      List<CoreReport> cores,
      int workloads,
      List<CoreReport> alone,
      long simulatedInstructions,
      boolean isPartial,
      RunResult simulation) {
    this(cores, workloads, alone, simulatedInstructions, isPartial, simulation, Map.of());
  }

  /** Whether the run came to its end, and every program succeeded, together and alone. */
  public boolean succeeded() {
    return !isPartial
        && Stream.concat(cores.stream(), alone.stream()).allMatch(CoreReport::succeeded);
  }

  /** Returns the sum of the cores' IPCs, taken in their order. */
  public double totalIpc() {
    return cores.stream().mapToDouble(CoreReport::ipc).reduce(0, Double::sum);
  }

  /**
   * Compares the programs together with each alone. Returns nothing unless each measured something
   * in both runs, on one hardware thread.
   */
  public Optional<MixMetrics> mix() {
    return alone.size() != cores.size()
        ? Optional.empty()
        : MixMetrics.of(ratesOf(cores), ratesOf(alone));
  }

  private static List<Double> ratesOf(List<CoreReport> reports) {
    return reports.stream().map(CoreReport::instructionsPerSecond).toList();
  }

  /** Returns the host time of the simulation. */
  public double wallSeconds() {
    return simulation.wallTime().toNanos() / 1e9;
  }

  /** Returns the millions of instructions simulated in detail per second of host time. */
  public double mips() {
    return simulatedInstructions / wallSeconds() / 1e6;
  }
}
