package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.runtime.ownership.spi.FactoryResults;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** What the cores of one run know of each other's objects. Thread-safe. */
public final class ChipObjects {
  /** Only a core inside the gate may use it. */
  final FactoryResults factoryResults = new FactoryResults();

  /** The core that each object is the clock of, for the object that it wrote last. */
  private final IdentityHashMap<Object, Integer> coresByClock = new IdentityHashMap<>();

  /** Notes that a core takes its time from an object's field, and no longer from another's. */
  synchronized void claimClock(int core, Object clock, @Nullable Object earlier, String field) {
    coresByClock.remove(earlier);
    Integer other = coresByClock.putIfAbsent(clock, core);
    if (other != null) {
      throw new IllegalStateException(
          "[CoreLocalClockShared] Cores %s and %s write the clock %s of the same object. Mark the static field that leads to that object @CoreLocal."
              .formatted(Math.min(core, other), Math.max(core, other), field));
    }
  }
}
