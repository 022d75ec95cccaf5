/** Marks class files by pattern, and brings old ones into a form that the weaver can work on. */
@NullMarked
package dev.corelocal.processor.internal.marking;

import org.jspecify.annotations.NullMarked;
