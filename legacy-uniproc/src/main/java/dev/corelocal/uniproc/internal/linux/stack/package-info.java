/** The extent of a process's stacks, and how an overflow of one is recognised. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.stack;

import org.jspecify.annotations.NullMarked;
