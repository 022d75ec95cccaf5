package dev.corelocal.power.internal.wattch;

/**
 * A process: the high-performance devices of CACTI 7's technology files. Transistor widths and wire
 * pitches are given in <em>features</em>, which are multiples of the node's name.
 */
enum Technology {
  NM_180(180, 1.5, 1.488, 14.7, 1.5, 0.7, 1.88),
  NM_90(90, 1.2, 0.744, 14.7, 1, 32.4, 98.2),
  NM_65(65, 1.1, 0.546, 5.7, 0.7, 196, 445),
  NM_45(45, 1.0, 0.728, 2.7, 0.49, 280, 642),
  NM_32(32, 0.9, 0.574, 2.16, 0.343, 152, 532),
  NM_22(22, 0.8, 0.387, 2.16, 0.2401, 121.6, 425.6);

  /** The temperature for which leakage is stated, and from which it is scaled. */
  static final double REFERENCE_KELVIN = 360;

  /** Leakage grows no further above this, so a chip that runs away settles at finite figures. */
  static final double HOTTEST_KELVIN = 450;

  private static final double ROOM_KELVIN = 300;

  /** Wires get thinner and closer alike, so this hardly changes between nodes. */
  private static final double WIRE_FARADS_PER_METRE = 0.275e-9;

  /** The off transistors of a memory cell, over its area and its share of the periphery. */
  private static final double LEAKING_WIDTH_PER_SQUARE_FEATURE = (1.31 + 1.23 + 2.08) / (2 * 146);

  final int nanometres;
  final double featureMetres;
  final double volts;
  final double senseJoules;

  /** The area of logic, over what it is at 90 nm. Logic shrinks less than memory does. */
  final double logicAreaRatio;

  private final double gateFaradsPerMetre;
  private final double offAmperesPerMetre;
  private final double leakageGrowthPerKelvin;

  Technology(
      int nanometres,
      double volts,
      double gateFemtofaradsPerMicron,
      double senseFemtojoules,
      double logicAreaRatio,
      double roomNanoamperesPerMicron,
      double referenceNanoamperesPerMicron) {
    this.nanometres = nanometres;
    this.volts = volts;
    this.logicAreaRatio = logicAreaRatio;
    featureMetres = nanometres * 1e-9;
    senseJoules = senseFemtojoules * 1e-15;
    gateFaradsPerMetre = gateFemtofaradsPerMicron * 1e-9;
    offAmperesPerMetre = referenceNanoamperesPerMicron * 1e-3;
    leakageGrowthPerKelvin =
        StrictMath.log(referenceNanoamperesPerMicron / roomNanoamperesPerMicron)
            / (REFERENCE_KELVIN - ROOM_KELVIN);
  }

  /** Returns the capacitance of a transistor's gate, which also stands in for its drain's. */
  double gateFarads(double widthFeatures) {
    return widthFeatures * featureMetres * gateFaradsPerMetre;
  }

  double wireFarads(double metres) {
    return metres * WIRE_FARADS_PER_METRE;
  }

  /** Returns the energy to charge and discharge a capacitance once. */
  double switchingJoules(double farads) {
    return farads * volts * volts;
  }

  /** Returns what an area leaks at the nominal voltage and {@link #REFERENCE_KELVIN}. */
  double leakageWatts(double squareMetres) {
    double widthMetres = squareMetres / featureMetres * LEAKING_WIDTH_PER_SQUARE_FEATURE;
    return widthMetres * offAmperesPerMetre * volts;
  }

  /** Returns the area that leaks as much as off transistors of this total width. */
  double squareMetresThatLeakAs(double widthFeatures) {
    return widthFeatures / LEAKING_WIDTH_PER_SQUARE_FEATURE * featureMetres * featureMetres;
  }

  /** Returns the leakage at a temperature, over that at {@link #REFERENCE_KELVIN}. */
  double leakageRatio(double kelvin) {
    return StrictMath.exp(
        leakageGrowthPerKelvin * (Math.min(kelvin, HOTTEST_KELVIN) - REFERENCE_KELVIN));
  }

  @Override
  public String toString() {
    return nanometres + "nm";
  }
}
