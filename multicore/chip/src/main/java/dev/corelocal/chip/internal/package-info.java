/**
 * The port of the uniprocessor: its cores, unedited, on a shared L2 and memory.
 *
 * <p>This package serves the {@code corelocal} command, and is not an interface for other programs.
 */
@NullMarked
package dev.corelocal.chip.internal;

import org.jspecify.annotations.NullMarked;
