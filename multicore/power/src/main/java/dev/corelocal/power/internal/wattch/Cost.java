package dev.corelocal.power.internal.wattch;

/** The energy of using a circuit once, and the area that it takes. */
record Cost(double joules, double squareMetres) {
  /** Returns the cost of two circuits that are used together. */
  Cost plus(Cost other) {
    return new Cost(joules + other.joules, squareMetres + other.squareMetres);
  }

  /** Returns the cost of using this one circuit so many times, on average. */
  Cost used(double times) {
    return new Cost(joules * times, squareMetres);
  }

  /** Returns the cost of using one of so many copies. */
  Cost copied(double copies) {
    return new Cost(joules, squareMetres * copies);
  }
}
