/** The system calls by which threads signal each other, and wait on futexes. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.ipc;

import org.jspecify.annotations.NullMarked;
