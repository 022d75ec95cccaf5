package dev.corelocal.experiments.spi.sweep;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import dev.corelocal.BadInputException;
import dev.corelocal.experiments.internal.inputs.StoredPaths;
import dev.corelocal.uniproc.spi.config.Quantity;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The points of a sweep, which is all that collecting its results needs of the plan. Immutable.
 *
 * @param format the version of the folder's layout
 * @param plan the name of the plan's file
 * @param planFolder where that was. Empty in a sweep of the first release, which recorded no inputs
 * @param sweepFolder where the sweep's own folder was at that time, once it exists
 * @param factors the names of what varies
 * @param baseline the reference design's level of some or all factors. Empty if there is none
 */
record Index(
    int format,
    String plan,
    @JsonSetter(nulls = Nulls.AS_EMPTY) String planFolder,
    @JsonSetter(nulls = Nulls.AS_EMPTY) String sweepFolder,
    List<String> factors,
    @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, String> baseline,
    List<Point> points) {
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

    /** Returns the folder of its results, from the sweep's. */
    String resultFolder() {
      return SweepFolder.JOBS + "/" + job + "/" + Job.RESULT;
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

  /** Returns this index as a folder that exists is to store it. */
  Index storedIn(SweepFolder sweep) throws IOException {
    String here = StoredPaths.format(sweep.path().toRealPath());
    return new Index(format, plan, planFolder, here, factors, baseline, points);
  }

  /** Returns this index with a baseline that is known by its levels' labels alone. */
  Index withBaseline(Map<String, String> wanted) {
    Map<String, String> labels = new LinkedHashMap<>();
    wanted.forEach((factor, value) -> labels.put(factor, labelOf(factor, value)));
    return new Index(format, plan, planFolder, sweepFolder, factors, labels, points);
  }

  private String labelOf(String factor, String value) {
    int place = factors.indexOf(factor);
    if (place < 0) {
      throw new BadInputException(
          "--baseline names %s, which the sweep does not vary; choose among %s"
              .formatted(factor, factors));
    }
    List<String> labels = points.stream().map(it -> it.levels.get(place)).distinct().toList();
    return Stream.concat(
            labels.stream().filter(value::equals),
            labels.stream().filter(label -> isSameQuantity(label, value)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--baseline: no design has %s = %s; choose among %s"
                        .formatted(factor, value, labels)));
  }

  private static boolean isSameQuantity(String first, String second) {
    return Arrays.stream(Quantity.values())
        .anyMatch(
            kind -> kind.parse(first).isPresent() && kind.parse(first).equals(kind.parse(second)));
  }

  /** Returns the plan's folder, which may have moved along with the sweep's, or stayed behind. */
  Optional<Path> findPlanFolder(SweepFolder sweep) throws IOException {
    if (planFolder.isEmpty()) {
      return Optional.empty();
    }
    Path stayed = StoredPaths.parse(planFolder, sweep.path());
    Path way = StoredPaths.parse(sweepFolder, sweep.path()).relativize(stayed);
    Path moved = sweep.path().toRealPath().resolve(way).normalize();
    return Optional.of(hasPlan(moved) ? moved : stayed).filter(Files::isDirectory);
  }

  private boolean hasPlan(Path folder) {
    return new File(folder.toFile(), plan).isFile();
  }

  /** Returns the design that one is set against. It keeps its levels of the factors not named. */
  List<String> baselineOf(List<String> levels) {
    return IntStream.range(0, factors.size())
        .mapToObj(i -> baseline.getOrDefault(factors.get(i), levels.get(i)))
        .toList();
  }

  /** Returns for each point the number of the one that runs its mix on its baseline design. */
  List<OptionalInt> baselinePoints() {
    if (baseline.isEmpty()) {
      return Collections.nCopies(points.size(), OptionalInt.empty());
    }
    ListMultimap<List<String>, Point> designs = Multimaps.index(points, Point::levels);
    List<OptionalInt> numbers = new ArrayList<>();
    for (Point point : points) {
      int mix = point.number - designs.get(point.levels).get(0).number;
      numbers.add(OptionalInt.of(designs.get(baselineOf(point.levels)).get(mix).number));
    }
    return numbers;
  }

  /** Returns words such as {@code l2.size=1MiB, l2.assoc=8}. */
  String describe(List<String> levels) {
    StringJoiner words = new StringJoiner(", ");
    for (int i = 0; i < factors.size(); i++) {
      words.add(factors.get(i) + "=" + levels.get(i));
    }
    return words.toString();
  }

  /** Returns words such as {@code point 3 (l2.size=1MiB, mix light)}. */
  String describe(Point point) {
    String design = factors.isEmpty() ? "" : describe(point.levels) + ", ";
    return "point " + point.number + " (" + design + "mix " + point.mix + ")";
  }
}
