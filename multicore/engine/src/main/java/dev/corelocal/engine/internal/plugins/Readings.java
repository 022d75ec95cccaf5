package dev.corelocal.engine.internal.plugins;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** The latest values that plugins have given one part, by their full names. */
final class Readings {
  /** One series, total or shared value. */
  static final class Reading {
    final boolean isTotal;
    double value;

    private Reading(boolean isTotal) {
      this.isTotal = isTotal;
    }
  }

  private final Map<String, Reading> readings = new LinkedHashMap<>();

  /** Adds a reading, unless the name is taken by one of another kind. */
  Reading add(String fullName, boolean isTotal) {
    if (readings.containsKey(fullName)) {
      throw new IllegalArgumentException(fullName + " is a result of another kind; rename one");
    }
    Reading reading = new Reading(isTotal);
    readings.put(fullName, reading);
    return reading;
  }

  OptionalDouble read(String fullName) {
    Reading reading = readings.get(fullName);
    return reading == null ? OptionalDouble.empty() : OptionalDouble.of(reading.value);
  }

  Map<String, Double> totals() {
    Map<String, Double> totals = new LinkedHashMap<>();
    readings.forEach(
        (name, reading) -> {
          if (reading.isTotal) {
            totals.put(name, reading.value);
          }
        });
    return Collections.unmodifiableMap(totals);
  }
}
