/**
 * Finds cores that are in each other's way outside the engine: deadlocked, or sharing an executor.
 *
 * <p>The run's own thread does the work, and only while simulated time stands still. A timer says
 * when it looks. The verdict rests on what each thread waits for.
 */
@NullMarked
package dev.corelocal.engine.internal.interference;

import org.jspecify.annotations.NullMarked;
