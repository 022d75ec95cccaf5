package dev.corelocal.power.internal.wattch;

/**
 * The energy of using a circuit once, and the area that it takes.
 *
 * @param leakingSquareMetres the area of ordinary circuits that leaks as much as it does
 */
record Cost(double joules, double squareMetres, double leakingSquareMetres) {
  /** Creates the cost of a circuit that leaks in proportion to its area. */
  Cost(double joules, double squareMetres) {
    this(joules, squareMetres, squareMetres);
  }

  /** Returns the cost of two circuits that are used together. */
  Cost plus(Cost other) {
    return new Cost(
        joules + other.joules,
        squareMetres + other.squareMetres,
        leakingSquareMetres + other.leakingSquareMetres);
  }

  /** Returns the cost of using this one circuit so many times, on average. */
  Cost used(double times) {
    return new Cost(joules * times, squareMetres, leakingSquareMetres);
  }

  /** Returns the cost of using one of so many copies. */
  Cost copied(double copies) {
    return new Cost(joules, squareMetres * copies, leakingSquareMetres * copies);
  }
}
