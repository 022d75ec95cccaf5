/** Rewrites class files. It works from bytecode alone, and knows nothing of javac. */
@NullMarked
package dev.corelocal.processor.internal.weave;

import org.jspecify.annotations.NullMarked;
