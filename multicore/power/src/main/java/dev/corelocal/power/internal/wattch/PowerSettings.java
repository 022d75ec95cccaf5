package dev.corelocal.power.internal.wattch;

/**
 * What the user has chosen for a run.
 *
 * @param kelvin the temperature of a unit for which no thermal model gives one
 */
record PowerSettings(
    Technology technology, ArrayModel arrays, Gating gating, double kelvin, EnergyTable table) {}
