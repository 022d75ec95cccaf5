/** Named counters, and the arithmetic on them. */
@NullMarked
package dev.corelocal.uniproc.internal.stats;

import org.jspecify.annotations.NullMarked;
