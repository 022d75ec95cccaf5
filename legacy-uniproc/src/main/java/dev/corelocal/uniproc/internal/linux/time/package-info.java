/** The guest's clocks, and the sleeps and timers that run on them, all in simulated time. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.time;

import org.jspecify.annotations.NullMarked;
