package dev.corelocal.power.internal.wattch;

import dev.corelocal.engine.plugin.MeasuredRegions;

/** What one attempt at a measured region has been charged so far. */
final class RegionEnergy {
  final int attempt;

  /** Its share of the units of the cores that it ran on. */
  double coreJoules;

  /** What its accesses added to the shared cache's energy. */
  double sharedAccessJoules;

  // The shared cache's idle energy since the start of the run, when the region began and ended.
  double idleJoulesAtBegin = Double.POSITIVE_INFINITY;
  double idleJoulesAtEnd;

  /**
   * How much has been spent by some moment.
   *
   * @param coreJoules by one core, since the interval began
   * @param sharedAccessJoules on that core's accesses to the shared cache, since the interval began
   * @param sharedIdleJoules by the shared cache whatever its accesses, since the run began
   */
  record Reading(double coreJoules, double sharedAccessJoules, double sharedIdleJoules) {}

  RegionEnergy(int attempt) {
    this.attempt = attempt;
  }

  /** Charges a share of what was spent between two moments of an interval. */
  void charge(MeasuredRegions.Share share, Reading from, Reading to) {
    coreJoules += share.fraction() * (to.coreJoules() - from.coreJoules());
    sharedAccessJoules += share.fraction() * (to.sharedAccessJoules() - from.sharedAccessJoules());
    idleJoulesAtBegin = Math.min(idleJoulesAtBegin, from.sharedIdleJoules());
    idleJoulesAtEnd = Math.max(idleJoulesAtEnd, to.sharedIdleJoules());
  }
}
