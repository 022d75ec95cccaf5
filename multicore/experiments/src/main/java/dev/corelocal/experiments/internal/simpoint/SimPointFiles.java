package dev.corelocal.experiments.internal.simpoint;

import static java.util.Comparator.comparingInt;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import dev.corelocal.BadInputException;
import dev.corelocal.engine.plugin.TextFile;
import dev.corelocal.experiments.internal.simpoint.Selection.SimulationPoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads SimPoint's {@code .simpoints} and {@code .weights}, whose lines pair up by cluster. */
public final class SimPointFiles {
  private static final Splitter FIELDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  /** SimPoint prints six digits, and papers often two. */
  private static final double ROUNDING_OF_WEIGHTS = 0.01;

  /** The first field of a line. */
  private record Value(TextFile file, long line, String text) {
    BadInputException bad(String problem) {
      return file.errorAt(line, problem);
    }

    int asInterval() {
      Integer interval = Ints.tryParse(text);
      if (interval == null || interval < 0) {
        throw bad(quote(text) + " is not an interval's number; a line is: interval cluster");
      }
      return interval;
    }

    double asWeight() {
      Double weight = Doubles.tryParse(text);
      if (weight == null || !(weight >= 0 && weight <= Long.MAX_VALUE)) {
        throw bad(quote(text) + " is not a weight, such as 0.25; a line is: weight cluster");
      }
      return weight;
    }
  }

  private SimPointFiles() {}

  /** Returns the points that have weight, with the weights scaled to add up to 1. */
  public static Selection read(Path simpoints, Path weights, Consumer<String> warnings) {
    Map<Integer, Value> intervals = valuesByCluster(simpoints);
    Map<Integer, Value> shares = valuesByCluster(weights);
    List<SimulationPoint> points = new ArrayList<>();
    Set<Integer> taken = new HashSet<>();
    intervals.forEach(
        (cluster, interval) -> {
          if (!taken.add(interval.asInterval())) {
            throw interval.bad("interval " + interval.text() + " is there twice; keep one line");
          }
          Value share = shares.remove(cluster);
          if (share == null) {
            throw interval.bad(unpaired(cluster, weights));
          }
          points.add(new SimulationPoint(interval.asInterval(), share.asWeight()));
        });
    shares.forEach(
        (cluster, share) -> {
          throw share.bad(unpaired(cluster, simpoints));
        });
    return normalised(points, weights, warnings);
  }

  private static String unpaired(int cluster, Path other) {
    return "cluster %s has no line in %s; give both files from one run of SimPoint"
        .formatted(cluster, other);
  }

  private static Selection normalised(
      List<SimulationPoint> points, Path weights, Consumer<String> warnings) {
    points.sort(comparingInt(SimulationPoint::interval));
    double sum = points.stream().map(SimulationPoint::weight).reduce(0.0, Double::sum);
    if (sum == 0) {
      throw new BadInputException(weights + " has no weight above 0; a line is: weight cluster");
    }
    if (Math.abs(sum - 1) > ROUNDING_OF_WEIGHTS) {
      warnings.accept(
          String.format(
              Locale.ROOT, "the weights in %s add up to %.3f, so they are scaled", weights, sum));
    }
    return new Selection(
        points.stream()
            .filter(point -> point.weight() > 0)
            .map(point -> new SimulationPoint(point.interval(), point.weight() / sum))
            .toList(),
        ImmutableIntArray.of());
  }

  private static Map<Integer, Value> valuesByCluster(Path path) {
    TextFile file = new TextFile(path);
    Map<Integer, Value> values = new LinkedHashMap<>();
    file.forEachLine(
        (line, number) -> {
          List<String> fields = FIELDS.splitToList(line.replaceFirst("#.*", ""));
          if (fields.isEmpty()) {
            return;
          }
          Integer cluster = fields.size() == 2 ? Ints.tryParse(fields.get(1)) : null;
          if (cluster == null) {
            throw file.errorAt(
                number, quote(line) + " is not a value, a space and a cluster's number");
          }
          if (values.put(cluster, new Value(file, number, fields.get(0))) != null) {
            throw file.errorAt(number, "cluster " + cluster + " is there twice; keep one line");
          }
        });
    if (values.isEmpty()) {
      throw new BadInputException(path + " is empty; give the file that SimPoint wrote");
    }
    return values;
  }

  private static String quote(String text) {
    return "'" + Ascii.truncate(text, 40, "...") + "'";
  }
}
