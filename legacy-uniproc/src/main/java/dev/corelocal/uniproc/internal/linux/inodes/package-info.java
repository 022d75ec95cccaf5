/** The identity and the one copy of each file that a guest uses, whatever its names. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.inodes;

import org.jspecify.annotations.NullMarked;
