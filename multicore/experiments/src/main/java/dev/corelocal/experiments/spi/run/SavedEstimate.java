package dev.corelocal.experiments.spi.run;

import dev.corelocal.experiments.spi.estimate.Estimate;
import dev.corelocal.experiments.spi.output.MixReport;
import java.util.List;

/**
 * An estimate whose results are in their folder.
 *
 * @param isPartial whether a region is missing, from the mix or from a baseline
 * @param succeeded whether every region was measured and no program failed, together or alone
 * @param problems a line for each warning and failure
 * @param host says how long the runs took, and on what
 */
public record SavedEstimate(
    Estimate estimate,
    MixReport mix,
    boolean isPartial,
    boolean succeeded,
    List<String> problems,
    String host) {}
