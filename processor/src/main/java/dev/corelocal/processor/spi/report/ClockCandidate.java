package dev.corelocal.processor.spi.report;

/**
 * A field that may count a core's cycles.
 *
 * @param field the qualified name
 * @param advance a place that advances it
 * @param isLikeliest whether it is a better guess than every other candidate
 */
public record ClockCandidate(
    String field, boolean isStatic, SourcePlace advance, boolean isLikeliest) {}
