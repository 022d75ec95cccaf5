/** A process's threads: how they begin and end, what they wait for, and which takes a signal. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.threads;

import org.jspecify.annotations.NullMarked;
