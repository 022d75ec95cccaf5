/** Chooses between translated code and the interpreter, block by block, and shares translations. */
@NullMarked
package dev.corelocal.translator.internal.dispatch;

import org.jspecify.annotations.NullMarked;
