package dev.corelocal.experiments.spi.sampling;

import dev.corelocal.experiments.internal.simpoint.Partition;
import dev.corelocal.experiments.internal.simpoint.Selection.SimulationPoint;
import dev.corelocal.experiments.spi.sample.SampleRegion;

/**
 * The part of a program that is sampled.
 *
 * @param start the instructions before it
 * @param isMarked whether it starts at the mark of a region of interest
 */
record Extent(long start, Partition intervals, boolean isMarked) {
  /** Places a region. Its warm-ups do not reach before the start, where a whole run is cold too. */
  SampleRegion regionAt(SimulationPoint point, SampleOptions options) {
    long before = point.interval() * intervals.interval();
    long warmup = Math.min(options.warmup(), before);
    return new SampleRegion(
        point.interval(),
        start + before,
        Math.min(options.functionalWarmup(), before - warmup),
        warmup,
        intervals.lengthOf(point.interval()),
        point.weight());
  }
}
