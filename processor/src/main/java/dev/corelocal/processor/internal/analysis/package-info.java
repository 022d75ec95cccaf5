/**
 * Works out what code touches, and from that which statements of a static initialiser run once and
 * which on each core.
 */
@NullMarked
package dev.corelocal.processor.internal.analysis;

import org.jspecify.annotations.NullMarked;
