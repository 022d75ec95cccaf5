/** Trains a core's caches, TLBs and predictors on instructions that are not timed. */
@NullMarked
package dev.corelocal.uniproc.internal.warming;

import org.jspecify.annotations.NullMarked;
