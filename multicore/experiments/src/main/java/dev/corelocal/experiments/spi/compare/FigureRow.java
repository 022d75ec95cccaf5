package dev.corelocal.experiments.spi.compare;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.corelocal.experiments.spi.report.Figures;
import java.util.Locale;

/**
 * One figure in all runs. Immutable.
 *
 * @param program empty for a figure of the whole chip
 * @param values one for each run, which is NaN where it is not known
 */
record FigureRow(String program, Figure<?> figure, ImmutableDoubleArray values) {
  boolean isKnown() {
    return values.stream().anyMatch(Double::isFinite);
  }

  /** Returns a run's value over the first run's, which need not be finite. */
  double ratio(int run) {
    return values.get(run) / values.get(0);
  }

  String valueText(int run) {
    return figure.unit().equals(Figure.SQUARE_METRES)
        ? Figures.of(values.get(run) * 1e6, "mm²")
        : Figures.of(values.get(run), figure.unit());
  }

  /** Returns the change from the first run, or nothing where there is none to tell. */
  String changeText(int run) {
    double difference = values.get(run) - values.get(0);
    if (difference == 0) {
      return "=";
    }
    if (figure.unit().equals(Figure.KELVIN)) {
      return Double.isFinite(difference) ? String.format(Locale.ROOT, "%+.2f K", difference) : "";
    }
    double percent = 100 * (ratio(run) - 1);
    return Double.isFinite(percent) ? String.format(Locale.ROOT, "%+.1f%%", percent) : "";
  }
}
