/**
 * Finds, at run time, the state that cores share outside shared resources.
 *
 * <p>Classes get calls of {@link Probes} as they are loaded. Whatever becomes reachable from a
 * static is watched from then on, and each of its fields and elements keeps a history that does not
 * depend on the order in which cores came.
 */
@NullMarked
package dev.corelocal.processor.internal.check;

import org.jspecify.annotations.NullMarked;
