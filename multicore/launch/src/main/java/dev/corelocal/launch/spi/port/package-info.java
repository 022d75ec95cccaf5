/**
 * The mechanical part of a migration: compiles a simulator, proposes its marks, weaves it, and
 * compares each core with the unmodified program in a JVM of its own.
 */
@NullMarked
package dev.corelocal.launch.spi.port;

import org.jspecify.annotations.NullMarked;
