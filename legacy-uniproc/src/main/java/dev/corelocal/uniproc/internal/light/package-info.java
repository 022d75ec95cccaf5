/**
 * The cores that are simpler than the out-of-order one: Izchak's fixed-CPI core with many thread
 * contexts, and a multi-issue in-order core. Neither runs a wrong path.
 */
@NullMarked
package dev.corelocal.uniproc.internal.light;

import org.jspecify.annotations.NullMarked;
