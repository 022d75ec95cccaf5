package dev.corelocal.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;

/** What some static counters have counted, by name. Counters that have one name add up. */
final class Totals {
  static final class Total {
    long value;
  }

  private final Map<String, Total> byName = new TreeMap<>();
  private final Map<CounterField, Gauge> gauges = new HashMap<>();

  /** Takes in what a static field has counted since its last reading. */
  void read(CounterField field, Object target) {
    gauges
        .computeIfAbsent(field, unused -> new Gauge(this, field.counterName, null))
        .read(field.valueIn(target));
  }

  Total named(String name) {
    return byName.computeIfAbsent(name, unused -> new Total());
  }

  /** Forgets what has been counted up to the last reading. */
  void clear() {
    byName.values().forEach(total -> total.value = 0);
  }

  void forEach(ObjLongConsumer<String> counters) {
    byName.forEach((name, total) -> counters.accept(name, total.value));
  }
}
