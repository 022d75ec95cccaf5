/**
 * The stream in which a process is saved. Each piece of state writes and reads itself, in code that
 * lies beside its fields.
 *
 * <p>The stream is a stored format. Nothing in it is named after a class or a field, and a change
 * to what any piece writes, or to their order, needs a new {@code StateWriter.VERSION}.
 */
@NullMarked
package dev.corelocal.uniproc.internal.state;

import org.jspecify.annotations.NullMarked;
