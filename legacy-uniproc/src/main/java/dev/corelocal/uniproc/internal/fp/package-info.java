/**
 * IEEE 754 arithmetic as RISC-V defines it: on the host's arithmetic where that gives the same bits
 * and flags, and in software otherwise.
 */
@NullMarked
package dev.corelocal.uniproc.internal.fp;

import org.jspecify.annotations.NullMarked;
