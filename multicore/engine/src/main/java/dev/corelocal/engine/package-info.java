/**
 * Runs an annotated simulator as the cores of one chip, with the results of a sequential loop.
 *
 * <p>Start at {@link dev.corelocal.engine.Simulation}. The engine knows no simulator: it sees a
 * core's clock, its shared-resource calls, and what it sends to ports and links, and nothing else.
 *
 * <p>This package has the public types, and assembles a run from the packages under {@code
 * internal}: {@code ordering}, {@code messages}, {@code scheduling} and {@code plugins}. None of
 * those depends on it.
 */
@NullMarked
package dev.corelocal.engine;

import org.jspecify.annotations.NullMarked;
