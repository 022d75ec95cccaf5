/**
 * Decides which core runs when, and on which host thread. It depends on {@code ordering} and {@code
 * messages}. Start at {@link dev.corelocal.engine.internal.scheduling.WorkerPool}.
 *
 * <p>Cores are assigned to <em>lanes</em>, and a <em>worker</em> keeps one host CPU busy with one
 * lane at a time. Lanes wait at a barrier after each <em>round</em>, where interval actions run and
 * cores migrate.
 */
@NullMarked
package dev.corelocal.engine.internal.scheduling;

import org.jspecify.annotations.NullMarked;
