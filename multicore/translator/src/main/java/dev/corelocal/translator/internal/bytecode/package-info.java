/** Compiles a region to one JVM method, and holds what that method calls. */
@NullMarked
package dev.corelocal.translator.internal.bytecode;

import org.jspecify.annotations.NullMarked;
