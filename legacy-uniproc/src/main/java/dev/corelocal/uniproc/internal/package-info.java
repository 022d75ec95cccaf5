/**
 * A sequential simulator of one out-of-order RISC-V core. It knows nothing of other cores or of
 * threads: its annotations are all that a multicore needs from it.
 */
@NullMarked
package dev.corelocal.uniproc.internal;

import org.jspecify.annotations.NullMarked;
