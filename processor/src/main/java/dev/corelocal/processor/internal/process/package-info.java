/**
 * The last weaving pass, which turns a class's uses of files, loggers, field handles and JVM-wide
 * settings to {@link dev.corelocal.runtime.process}. It needs no other class, so it also serves a
 * library as that is loaded, and it never makes a class stale.
 */
@NullMarked
package dev.corelocal.processor.internal.process;

import org.jspecify.annotations.NullMarked;
