/**
 * The interface for plugins: power and thermal models, governors, and whatever else looks at a chip
 * from interval to interval.
 *
 * <p>Start at {@link dev.corelocal.engine.plugin.Plugin}. A plugin sees counters by name, and no
 * class of a simulator. Its calls never overlap, and come with every core at rest, so it needs no
 * lock and its results are as exact as the run's.
 */
@NullMarked
package dev.corelocal.engine.plugin;

import org.jspecify.annotations.NullMarked;
