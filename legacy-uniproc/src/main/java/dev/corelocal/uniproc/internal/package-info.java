/**
 * A sequential simulator of one out-of-order RISC-V core. It knows nothing of threads, and only its
 * package {@code uncore} knows of other cores: its annotations are all that a multicore needs from
 * it.
 */
@NullMarked
package dev.corelocal.uniproc.internal;

import org.jspecify.annotations.NullMarked;
