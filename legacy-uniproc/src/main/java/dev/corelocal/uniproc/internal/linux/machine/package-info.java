/** The system calls that describe the simulated machine, and the limits of a process. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.machine;

import org.jspecify.annotations.NullMarked;
