package dev.corelocal.power.internal.wattch;

/** A reading of counters: their growth in an interval, or their values since the start. */
@FunctionalInterface
interface Counts {
  long of(String counter);
}
