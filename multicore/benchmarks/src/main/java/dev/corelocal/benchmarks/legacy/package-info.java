/**
 * A four-wide out-of-order core in the style of a legacy simulator, made a multicore by marks
 * alone. Its state is in statics, its clock advances at the top of the main loop, and it calls the
 * L2 from inside its stages and needs the latency at once.
 *
 * <p>The baseline is derived from these sources by {@code PlainLoopSources}, which merges the
 * {@code CoreLocal} classes into one. So no two of them may have a member of the same name.
 */
@NullMarked
package dev.corelocal.benchmarks.legacy;

import org.jspecify.annotations.NullMarked;
