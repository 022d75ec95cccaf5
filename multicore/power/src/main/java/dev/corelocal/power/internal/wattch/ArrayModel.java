package dev.corelocal.power.internal.wattch;

/** The choices of {@link MemoryArrays}. */
enum ArrayModel {
  /** From capacitances alone, as {@link Circuits} has them. */
  WATTCH,
  /** {@link FittedArrays}. */
  CACTI;

  MemoryArrays in(Technology technology) {
    return this == WATTCH ? new Circuits(technology) : new FittedArrays(technology);
  }
}
