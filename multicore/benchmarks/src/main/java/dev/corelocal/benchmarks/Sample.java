package dev.corelocal.benchmarks;

import com.google.common.math.Quantiles;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Repeated measurements of one figure. */
record Sample(List<Double> values) {
  /** Returns the median, with the least and the greatest value in brackets. */
  String describe(String unit) {
    return String.format(
        Locale.ROOT,
        "%.2f%s (%.2f to %.2f)",
        Quantiles.median().compute(values),
        unit,
        Collections.min(values),
        Collections.max(values));
  }
}
