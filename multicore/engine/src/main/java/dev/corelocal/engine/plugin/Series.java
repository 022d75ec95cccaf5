package dev.corelocal.engine.plugin;

/**
 * A quantity that a plugin publishes at each interval. Immutable.
 *
 * @param fullName the plugin's name, a dot, and its own
 * @param unit empty for a plain number
 */
public record Series(String fullName, String unit) {}
