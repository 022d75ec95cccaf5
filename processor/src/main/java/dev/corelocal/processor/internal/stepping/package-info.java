/** Makes a simulator's main loop resumable as it is loaded, so that workers can step it. */
@NullMarked
package dev.corelocal.processor.internal.stepping;

import org.jspecify.annotations.NullMarked;
