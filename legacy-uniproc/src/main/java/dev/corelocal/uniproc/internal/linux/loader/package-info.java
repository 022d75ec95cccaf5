/** Reads ELF files, and lays a program, its dynamic linker and its stack out in memory. */
@NullMarked
package dev.corelocal.uniproc.internal.linux.loader;

import org.jspecify.annotations.NullMarked;
