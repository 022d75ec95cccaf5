package dev.corelocal.power.internal.wattch;

/** Wattch's styles of clock gating. */
enum Gating {
  /** A unit draws its peak power in every cycle. */
  NONE,
  /** It draws its peak in a cycle with any access, and otherwise nothing. */
  CC1,
  /** It draws in proportion to the ports that are used. */
  CC2,
  /** As {@link #CC2}, but a tenth of its peak in a cycle with no access. */
  CC3;

  private static final double IDLE_SHARE = 0.1;

  /**
   * Returns the number of cycles at peak power that take as much energy as an interval did.
   *
   * @param fullCycles the accesses over the ports, which is the least that they can have taken
   * @param activeCycles the cycles that had any access
   */
  double peakCycles(double cycles, double activeCycles, double fullCycles) {
    double active = Math.max(activeCycles, fullCycles);
    double idle = Math.max(0, cycles - active);
    return switch (this) {
      case NONE -> active + idle;
      case CC1 -> active;
      case CC2 -> fullCycles;
      case CC3 -> fullCycles + IDLE_SHARE * idle;
    };
  }
}
