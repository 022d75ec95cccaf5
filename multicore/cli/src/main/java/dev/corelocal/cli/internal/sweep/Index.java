package dev.corelocal.cli.internal.sweep;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * The points of a sweep, which is all that collecting its results needs of the plan. Immutable.
 *
 * @param format the version of the folder's layout
 * @param plan the name of the plan's file
 * @param factors the names of what varies
 */
record Index(int format, String plan, List<String> factors, List<Point> points) {
  static final int FORMAT = 1;

  /**
   * One mix under one setting.
   *
   * @param number counted from 1
   * @param levels one for each factor
   * @param programs the name of what each core runs
   * @param baselines for each core, the job that runs its program alone; empty if there are none
   */
  record Point(
      int number,
      List<String> levels,
      String mix,
      List<String> programs,
      String job,
      List<String> baselines) {
    /** Returns the jobs that it needs, its own first. */
    List<String> jobs() {
      return Stream.concat(Stream.of(job), baselines.stream()).distinct().toList();
    }
  }

  /** Returns each job once: the points' own, and then the baselines, which are shorter. */
  List<String> jobs() {
    return Stream.concat(
            points.stream().map(Point::job),
            points.stream().flatMap(point -> point.baselines.stream()))
        .distinct()
        .toList();
  }

  /** Returns words such as {@code point 3 (l2.size=1MiB, mix light)}. */
  String describe(Point point) {
    StringJoiner words = new StringJoiner(", ", "point " + point.number + " (", ")");
    for (int i = 0; i < factors.size(); i++) {
      words.add(factors.get(i) + "=" + point.levels.get(i));
    }
    return words.add("mix " + point.mix).toString();
  }
}
