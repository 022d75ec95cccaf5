/**
 * The part that knows javac: it validates the marks, generates holders, and starts the weaver once
 * the class files are written.
 */
@NullMarked
package dev.corelocal.processor;

import org.jspecify.annotations.NullMarked;
