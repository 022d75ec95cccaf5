/** Entry points for the command line. Not for use by other programs. */
@NullMarked
package dev.corelocal.processor.internal;

import org.jspecify.annotations.NullMarked;
