package dev.corelocal.engine;

import java.util.Map;
import java.util.function.ObjLongConsumer;

/**
 * What plugins learn of one core, beside the fields that are marked {@link dev.corelocal.Counter}.
 * The engine calls it on any thread, while the core is at rest, and with the core's own statics.
 */
@FunctionalInterface
public interface Probe {
  /** Gives each counter's name and its value since the core started. */
  void readCounters(ObjLongConsumer<String> counters);

  /** Returns the simulator's parameters by key, with numbers as plain digits. */
  default Map<String, String> parameters() {
    return Map.of();
  }

  /** Whether the core has not reached what is to be measured. */
  default boolean isWarmingUp() {
    return false;
  }
}
