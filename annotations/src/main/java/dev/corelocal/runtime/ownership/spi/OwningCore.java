package dev.corelocal.runtime.ownership.spi;

/**
 * A core of a running simulation, as the owner of objects. Its own threads call it, unless noted.
 */
public interface OwningCore {
  /** Returns its id. Any thread may ask. */
  int coreId();

  /** Whether it has ended. Another thread may get an answer that is out of date. */
  boolean hasEnded();

  /** Whether another core is of the same run. */
  boolean isOnChipWith(OwningCore other);

  /** Whether it is inside a shared resource. */
  boolean isInResource();

  /** Says that it has built an object whose callbacks take at least so many cycles to reach it. */
  void expectCallbacks(int leastLatency);

  /** Has another core of its chip run a call, so many cycles from now. */
  void post(OwningCore owner, int latency, Callback call);

  /** Returns what the shared factories of its chip have built, and how often it has called them. */
  FactoryResults.Cursor factoryCalls();

  /** Precedes a write to the clock that an object has in a field. */
  void useClockOf(Object object, String field);
}
