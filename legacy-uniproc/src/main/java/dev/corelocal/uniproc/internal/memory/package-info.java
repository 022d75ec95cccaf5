/**
 * A guest's memory: an address space whose pages get frames when first written, and the unit
 * through which each hart reaches it.
 */
@NullMarked
package dev.corelocal.uniproc.internal.memory;

import org.jspecify.annotations.NullMarked;
