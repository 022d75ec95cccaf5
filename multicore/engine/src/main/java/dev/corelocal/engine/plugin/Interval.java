package dev.corelocal.engine.plugin;

/**
 * A stretch of simulated time. Immutable.
 *
 * @param endSeconds when it ended, counted from the start of the run
 * @param seconds its length, which is more than zero
 * @param measured false as long as some core is still warming up. Totals should leave those out
 */
public record Interval(double endSeconds, double seconds, boolean measured) {}
