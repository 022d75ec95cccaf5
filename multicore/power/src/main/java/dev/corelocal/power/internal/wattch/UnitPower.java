package dev.corelocal.power.internal.wattch;

/**
 * All that the model knows of a unit, at the nominal voltage.
 *
 * @param accessJoules the energy of an access; for the clock, of a cycle
 * @param ports the most accesses in a cycle, which is a fraction where one takes several cycles
 * @param leakageWatts at {@link Technology#REFERENCE_KELVIN}
 */
record UnitPower(double accessJoules, double ports, double leakageWatts, double squareMetres) {
  static UnitPower of(Cost cost, double ports, Technology technology) {
    double leakageWatts = technology.leakageWatts(cost.leakingSquareMetres());
    return new UnitPower(cost.joules(), ports, leakageWatts, cost.squareMetres());
  }

  /** Returns the energy of a cycle in which every port is used. */
  double peakJoules() {
    return accessJoules * ports;
  }
}
