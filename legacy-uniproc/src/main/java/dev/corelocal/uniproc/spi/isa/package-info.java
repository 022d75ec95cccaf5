/** A hart and its instructions, as a binary translator sees them. */
@NullMarked
package dev.corelocal.uniproc.spi.isa;

import org.jspecify.annotations.NullMarked;
