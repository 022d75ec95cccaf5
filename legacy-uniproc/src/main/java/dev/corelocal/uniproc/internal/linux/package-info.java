/**
 * The part of Linux that a static program needs: the ELF loader, system calls, files and signals.
 * Nothing of the host shows through but the names and contents of files.
 */
@NullMarked
package dev.corelocal.uniproc.internal.linux;

import org.jspecify.annotations.NullMarked;
