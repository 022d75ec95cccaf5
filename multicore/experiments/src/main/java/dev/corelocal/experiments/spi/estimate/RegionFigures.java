package dev.corelocal.experiments.spi.estimate;

import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.experiments.spi.sample.SampleRegion;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.util.Map;

/**
 * What one region of a sample did. In a mix, that is the weighted mean of its runs. Immutable.
 *
 * @param id its index in the sample, which is its cluster's number too
 * @param lengths the warm-ups that it had
 * @param figures are empty if it was not measured
 * @param totals its core's power and temperature
 */
public record RegionFigures(
    int id, SampleRegion region, Region lengths, CoreReport figures, Map<String, Double> totals) {}
