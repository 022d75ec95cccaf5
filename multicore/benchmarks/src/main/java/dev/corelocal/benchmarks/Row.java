package dev.corelocal.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.corelocal.benchmarks.trials.Trial;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One line of the table, and how to work it out from the trials of one round.
 *
 * @param contestants the baseline first
 */
record Row(
    String measure,
    String unit,
    List<Contestant> contestants,
    @Nullable ToDoubleFunction<Map<Contestant, Trial>> warm,
    @Nullable ToDoubleFunction<Map<Contestant, Trial>> cold) {

  /** Returns the row of a contestant's own rate. */
  static Row rate(String measure, String unit, Contestant subject) {
    return timed(measure, unit, subject, subject, (rate, same) -> rate);
  }

  /** Returns the row of a ratio of rates, whose two sides simulate different things. */
  static Row ratio(String measure, Contestant subject, Contestant baseline) {
    return timed(measure, "x", subject, baseline, (over, under) -> over / under);
  }

  /** As {@link #ratio}, but fails unless the two sides simulated the same results. */
  static Row speedUp(String measure, Contestant subject, Contestant baseline) {
    Row ratio = ratio(measure, subject, baseline);
    ToDoubleBiFunction<Trial, Trial> checked =
        (over, under) -> {
          if (over.get(Trial.DIGEST) != under.get(Trial.DIGEST)) {
            throw new DifferentResultsException(measure, "simulated results");
          }
          return over.get(Trial.WARM) / under.get(Trial.WARM);
        };
    return new Row(
        measure, "x", ratio.contestants, between(subject, baseline, checked), ratio.cold);
  }

  /**
   * Returns a row that combines the rates of two contestants, warm with warm and cold with cold.
   */
  static Row timed(
      String measure,
      String unit,
      Contestant subject,
      Contestant baseline,
      DoubleBinaryOperator combine) {
    return new Row(
        measure,
        unit,
        List.of(baseline, subject),
        between(
            subject,
            baseline,
            (a, b) -> combine.applyAsDouble(a.get(Trial.WARM), b.get(Trial.WARM))),
        between(
            subject,
            baseline,
            (a, b) -> combine.applyAsDouble(a.get(Trial.COLD), b.get(Trial.COLD))));
  }

  /** Returns a row that has no cold figure. */
  static Row of(
      String measure,
      String unit,
      Contestant subject,
      Contestant baseline,
      ToDoubleBiFunction<Trial, Trial> figure) {
    return new Row(
        measure, unit, List.of(baseline, subject), between(subject, baseline, figure), null);
  }

  /** Returns the row of one of a contestant's own figures. */
  static Row of(String measure, String unit, Contestant subject, String figure) {
    return of(measure, unit, subject, subject, (trial, same) -> trial.get(figure));
  }

  /** Returns the row of one whole process's speed over another's, whose output it must repeat. */
  static Row coldSpeedUp(String measure, Contestant subject, Contestant baseline) {
    return ofSameOutput(measure, subject, baseline, (seconds, base) -> base / seconds);
  }

  /** As {@link #coldSpeedUp}, for processes whose outputs may differ. */
  static Row coldRatio(String measure, Contestant subject, Contestant baseline) {
    return cold(
        measure,
        subject,
        baseline,
        (trial, base) -> base.get(Trial.SECONDS) / trial.get(Trial.SECONDS));
  }

  /** Returns the row of a ratio between two whole processes. */
  static Row cold(
      String measure,
      Contestant subject,
      Contestant baseline,
      ToDoubleBiFunction<Trial, Trial> ratio) {
    return new Row(
        measure, "x", List.of(baseline, subject), null, between(subject, baseline, ratio));
  }

  /** As {@link #coldSpeedUp}, but of their times. */
  static Row coldSlowdown(String measure, Contestant subject, Contestant baseline) {
    return ofSameOutput(measure, subject, baseline, (seconds, base) -> seconds / base);
  }

  /** Returns the row of a whole process's own time. */
  static Row seconds(String measure, Contestant subject) {
    return new Row(
        measure,
        " s",
        List.of(subject),
        null,
        between(subject, subject, (trial, same) -> trial.get(Trial.SECONDS)));
  }

  private static Row ofSameOutput(
      String measure, Contestant subject, Contestant baseline, DoubleBinaryOperator combine) {
    ToDoubleBiFunction<Trial, Trial> checked =
        (trial, base) -> {
          List<String> unlike = trial.outputsUnlike(base);
          if (!unlike.isEmpty()) {
            throw new DifferentResultsException(measure, String.join(" and ", unlike));
          }
          return combine.applyAsDouble(trial.get(Trial.SECONDS), base.get(Trial.SECONDS));
        };
    return cold(measure, subject, baseline, checked);
  }

  private static ToDoubleFunction<Map<Contestant, Trial>> between(
      Contestant subject, Contestant baseline, ToDoubleBiFunction<Trial, Trial> figure) {
    return round ->
        figure.applyAsDouble(
            requireNonNull(round.get(subject)), requireNonNull(round.get(baseline)));
  }
}
