package dev.corelocal.power.internal.wattch;

import java.util.Locale;

/** The parts of a chip whose power is reckoned apart. Each core has all but the shared cache. */
enum Unit {
  RENAME,
  BPRED,
  WINDOW,
  LSQ,
  REGFILE,
  ICACHE,
  DCACHE,
  IALU,
  FALU,
  RESULTBUS,
  CLOCK,
  L2,
  L3;

  /** What counters, results and energy tables call it. */
  final String word = name().toLowerCase(Locale.ROOT);

  final String accessesCounter = "activity." + word + ".accesses";
  final String activeCyclesCounter = "activity." + word + ".activeCycles";
  final String wattsName = word + ".watts";
  final String kelvinName = "thermal." + word + ".kelvin";

  /** Whether it is a cache of banks, each of which has one port. */
  boolean isBanked() {
    return this == L2 || this == L3;
  }

  /** Whether it has a place on the floorplan. The others are wires above the blocks. */
  boolean isBlock() {
    return this != RESULTBUS && this != CLOCK;
  }
}
