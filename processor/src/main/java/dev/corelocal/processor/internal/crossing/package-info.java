/**
 * Finds where a shared resource keeps one core's object and uses it on another core's turn, in a
 * program that has marked no callbacks.
 */
@NullMarked
package dev.corelocal.processor.internal.crossing;

import org.jspecify.annotations.NullMarked;
