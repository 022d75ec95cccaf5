/** The files that a thread may have to wait for, and the calls that wait for several at once. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.events;

import org.jspecify.annotations.NullMarked;
