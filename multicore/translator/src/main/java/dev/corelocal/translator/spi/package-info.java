/** Executes a guest with no timing, by translating its hot code to JVM bytecode. */
@NullMarked
package dev.corelocal.translator.spi;

import org.jspecify.annotations.NullMarked;
