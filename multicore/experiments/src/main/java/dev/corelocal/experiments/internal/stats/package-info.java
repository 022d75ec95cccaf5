/** Reads stored results back, for the sweeps and comparisons that set runs against each other. */
@NullMarked
package dev.corelocal.experiments.internal.stats;

import org.jspecify.annotations.NullMarked;
