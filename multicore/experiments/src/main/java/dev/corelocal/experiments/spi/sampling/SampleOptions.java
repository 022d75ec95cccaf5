package dev.corelocal.experiments.spi.sampling;

import java.nio.file.Path;
import java.util.Optional;

/**
 * How a program is to be sampled. Lengths are in instructions. Immutable.
 *
 * @param functionalWarmup how long before its detailed warm-up a region's checkpoint is taken
 * @param warmup the detailed warm-up before each region
 */
public record SampleOptions(
    long interval, long functionalWarmup, long warmup, long seed, RegionSource source) {

  /** Where the regions come from. */
  public sealed interface RegionSource {}

  /**
   * Regions that come from clustering basic-block vectors.
   *
   * @param vectors a {@code .bb} file to cluster, in place of the program's own vectors
   * @param onePerPhase whether to stop at SimPoint's number of clusters
   */
  public record Clustered(Optional<Path> vectors, int mostRegions, boolean onePerPhase)
      implements RegionSource {}

  /** Regions that another tool chose, in SimPoint's files. */
  public record Given(Path simpoints, Path weights) implements RegionSource {}
}
