package dev.corelocal.experiments.spi.report;

import java.util.Map;
import java.util.OptionalLong;

/**
 * What one core, or the chip, did in an interval.
 *
 * @param instructions absent if the simulator does not count them, as are the {@code l2Misses}
 * @param memory those of the chip's columns that the simulator has counters for
 * @param voltageRatio NaN for the chip
 * @param series the plugins' values in the order of their declaration, and NaN where there is none
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared, and there are millions.
record Sample(
    OptionalLong instructions,
    long cycles,
    OptionalLong l2Misses,
    Map<MemoryColumn, Long> memory,
    long hertz,
    double voltageRatio,
    double[] series) {}
