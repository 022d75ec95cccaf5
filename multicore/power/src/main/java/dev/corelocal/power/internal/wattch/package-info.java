/**
 * The power model, after Wattch. Each unit's energy per access follows from its geometry and a
 * technology, a gating style turns counted accesses into energy, and leakage follows from area,
 * voltage and temperature. {@code docs/power.md} gives the sources of the constants.
 */
@NullMarked
package dev.corelocal.power.internal.wattch;

import org.jspecify.annotations.NullMarked;
