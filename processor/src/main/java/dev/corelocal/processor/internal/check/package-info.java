/**
 * Finds, at run time, the state that cores share outside shared resources.
 *
 * <p>Classes get calls of {@link Probes} as they are loaded. Whatever becomes reachable from a
 * static, a shared factory or a callback is watched from then on. Each of its fields and elements
 * keeps a history, whose verdict does not depend on the order in which the host ran the cores.
 */
@NullMarked
package dev.corelocal.processor.internal.check;

import org.jspecify.annotations.NullMarked;
