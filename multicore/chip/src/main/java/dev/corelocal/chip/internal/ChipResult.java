package dev.corelocal.chip.internal;

import dev.corelocal.engine.RunResult;
import java.util.List;

/**
 * The outcome of an experiment.
 *
 * @param cores one for each workload, and then one for each spare hardware thread that a program
 *     took
 * @param workloads how many of those are workloads
 * @param simulatedInstructions all that the pipelines committed, in the measured regions or not
 * @param isPartial whether it was stopped before its end
 * @param host how the host ran it
 */
public record ChipResult(
    List<CoreReport> cores,
    int workloads,
    long simulatedInstructions,
    boolean isPartial,
    RunResult host) {
  /** Returns the host time of the simulation. */
  public double wallSeconds() {
    return host.wallTime().toNanos() / 1e9;
  }

  /** Returns the millions of instructions simulated in detail per second of host time. */
  public double mips() {
    return simulatedInstructions / wallSeconds() / 1e6;
  }
}
