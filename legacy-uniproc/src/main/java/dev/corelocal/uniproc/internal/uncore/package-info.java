/**
 * What lies outside the core, and so is one for all cores under {@code launch}: the L2 with its
 * memory channel, and the host's files. The uniprocessor's only shared resources are here. The chip
 * uses none of this package, since it reaches its L2 through a port.
 */
@NullMarked
package dev.corelocal.uniproc.internal.uncore;

import org.jspecify.annotations.NullMarked;
