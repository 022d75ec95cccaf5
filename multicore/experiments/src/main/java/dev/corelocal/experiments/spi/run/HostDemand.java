package dev.corelocal.experiments.spi.run;

import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.chip.spi.config.HeapEstimate;
import dev.corelocal.experiments.spi.estimate.Pairing;
import dev.corelocal.experiments.spi.estimate.SampledMix;

/**
 * What the runs of a mix's regions can use of a host. A sweep stores it with the job. Immutable.
 *
 * @param format the version of the stored form
 * @param mayOverlap whether several of the runs may go on at once
 * @param bytesEach the heap that the largest is expected to take
 */
public record HostDemand(int format, int runs, boolean mayOverlap, long bytesEach) {
  private static final int FORMAT = 1;

  /** A guess at what a program allocates after its checkpoint, with room for the collector. */
  private static final long SPARE_BYTES_PER_PROGRAM = 64L << 20;

  /** Returns the demand of a mix, without its baselines. */
  public static HostDemand of(SampledMix mix) {
    Configuration whole = mix.configuration();
    long least = 0;
    for (Pairing pairing : mix.pairings()) {
      least = Math.max(least, HeapEstimate.bytesOf(mix.runOf(pairing).experiment()));
    }
    // A user's plugin is one object, and nothing obliges it to serve two runs at once.
    boolean mayOverlap = whole.plugins().userPluginNames().isEmpty();
    return new HostDemand(
        FORMAT, mix.pairings().size(), mayOverlap, withRoom(least, whole.experiment()));
  }

  /** Returns the demand of a mix that has no sample. */
  public static HostDemand ofOneRun(Experiment experiment) {
    long bytes = withRoom(HeapEstimate.bytesOf(experiment), experiment);
    return new HostDemand(FORMAT, /* runs= */ 1, /* mayOverlap= */ false, bytes);
  }

  private static long withRoom(long leastBytes, Experiment experiment) {
    return leastBytes + leastBytes / 4 + experiment.workloads().size() * SPARE_BYTES_PER_PROGRAM;
  }

  /** Returns how many runs to have at once: as many as there are threads and heap for. */
  public int runsAtOnce(HostShare host) {
    long room = Math.min(host.threads(), host.heapBytes() / bytesEach);
    return mayOverlap ? (int) Math.max(1, Math.min(runs, room)) : 1;
  }

  HostDemand withRuns(int count) {
    return new HostDemand(format, count, mayOverlap, bytesEach);
  }
}
