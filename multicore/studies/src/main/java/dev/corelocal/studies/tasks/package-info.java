/**
 * A superscalar task runtime that also runs in virtual time, after Haugen et al., "Parallel
 * Simulation of Superscalar Scheduling".
 *
 * <p>Build a {@link dev.corelocal.studies.tasks.TaskGraph}, and have a {@link
 * dev.corelocal.studies.tasks.TaskRuntime} run or simulate it. In a simulation each worker is a
 * core of the engine, whose order decides which task returns to the scheduler next.
 */
@NullMarked
package dev.corelocal.studies.tasks;

import org.jspecify.annotations.NullMarked;
