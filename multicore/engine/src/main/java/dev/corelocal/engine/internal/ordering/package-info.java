/**
 * Simulated time and the order of shared work. It depends on nothing else of the engine.
 *
 * <p>Each event has a <em>stamp</em>, (time, core id). Each lane, which is a set of cores that take
 * turns, has a <em>published clock</em>: the least stamp of its cores. The least of those is the
 * <em>horizon</em>, up to which shared work is safe.
 */
@NullMarked
package dev.corelocal.engine.internal.ordering;

import org.jspecify.annotations.NullMarked;
