/**
 * The system calls by which threads signal each other and wait on futexes, and those for sockets.
 */
@NullMarked
package dev.corelocal.uniproc.internal.linux.ipc;

import org.jspecify.annotations.NullMarked;
