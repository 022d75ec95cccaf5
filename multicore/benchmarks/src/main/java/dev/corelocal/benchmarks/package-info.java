/** Whole-run speed comparisons, each from paired trials in fresh JVMs. */
@NullMarked
package dev.corelocal.benchmarks;

import org.jspecify.annotations.NullMarked;
