/**
 * RV64GC and further extensions: the decoder, and the hart that executes predecoded instructions
 * without any notion of timing.
 */
@NullMarked
package dev.corelocal.uniproc.internal.isa;

import org.jspecify.annotations.NullMarked;
