package dev.corelocal.experiments.spi.sample;

import com.google.common.primitives.ImmutableIntArray;
import java.util.List;

/**
 * What a sample says of its program. Immutable.
 *
 * @param workload the program's name and arguments
 * @param cores how many CPUs the program saw
 * @param seed what the clustering drew its random numbers from
 * @param interval the length of every interval but the last, in instructions
 * @param start the instructions before the first interval: 0, or the set-up before a region of
 *     interest
 * @param instructions those of all intervals, for which the regions stand
 * @param regions in the order in which they run. Their weights add up to 1
 * @param clusters for each interval, the index of the region that stands for it. It is empty if
 *     another tool chose the regions
 */
public record SampleManifest(
    String workload,
    int cores,
    long seed,
    long interval,
    long start,
    long instructions,
    List<SampleRegion> regions,
    ImmutableIntArray clusters) {

  /** More regions than any study can afford, and few enough to name with three digits. */
  public static final int MOST_REGIONS = 1000;

  /** Copies the list. */
  public SampleManifest {
    regions = List.copyOf(regions);
  }
}
