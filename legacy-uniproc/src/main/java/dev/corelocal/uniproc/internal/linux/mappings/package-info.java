/** The system calls that shape a guest's address space. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.mappings;

import org.jspecify.annotations.NullMarked;
