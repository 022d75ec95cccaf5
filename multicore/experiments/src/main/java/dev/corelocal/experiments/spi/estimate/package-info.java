/**
 * Whole-program estimates from samples: which regions run together, and how their figures are
 * weighted. It simulates nothing.
 */
@NullMarked
package dev.corelocal.experiments.spi.estimate;

import org.jspecify.annotations.NullMarked;
