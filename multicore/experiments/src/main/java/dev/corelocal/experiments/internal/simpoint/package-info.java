/**
 * SimPoint's method and its files: from basic-block vectors to the intervals that stand for a
 * program. It knows no simulator. Every result depends on the vectors and a seed alone.
 */
@NullMarked
package dev.corelocal.experiments.internal.simpoint;

import org.jspecify.annotations.NullMarked;
