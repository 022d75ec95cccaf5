/** Small tools for writing bytecode, which the weaving passes share. */
@NullMarked
package dev.corelocal.processor.internal.bytecode;

import org.jspecify.annotations.NullMarked;
