package dev.corelocal.launch.spi.port;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Compares a core's output with that of two runs of the unmodified program.
 *
 * <p>A line that the two runs do not both print depends on the host. Where such lines were, the
 * core may print others. It must print all the rest, in order.
 *
 * @param varyingLines how many lines of the first run were left out
 * @param doubts the lines whose numbers differ, and that read like measurements of the host. Two
 *     runs may well agree on "0 seconds"
 */
record OutputComparison(
    int varyingLines, List<Difference> doubts, Optional<Difference> difference) {
  /** Two lines that should be equal. Either is null past the end of its output. */
  record Difference(@Nullable String expected, @Nullable String actual) {}

  static final OutputComparison SAME = new OutputComparison(0, List.of(), Optional.empty());

  private static final Pattern NUMBER =
      Pattern.compile("(?<![ \\t])[ \\t]*+-?[a-f]{0,16}+\\d[\\da-f]*+([.,]\\d+)*+(E-?\\d+)?");

  private static final Pattern HOST_MEASUREMENT =
      Pattern.compile(
          "(?i)\\d\\d:\\d\\d|\\d *(s|ms|sec(ond)?s?|millis\\w*|min(ute)?s?)\\b|\\b([km]ips|took|elapsed|wall\\w*|time taken)\\b|\\w/s(ec)?\\b");

  private static final Pattern SIMULATED_MEASUREMENT =
      Pattern.compile("(?i)simulated time|latency");

  /** Compares the lines. Only a program that reads the host's clock can leave doubts. */
  static OutputComparison of(
      List<String> first, List<String> second, List<String> actual, boolean readsHostClock) {
    List<String> stable = common(first, second);
    if (!containsInOrder(second, stable)) {
      // The program itself prints in no fixed order.
      return compare(sorted(first), sorted(second), sorted(actual), readsHostClock);
    }
    return compare(first, second, actual, readsHostClock);
  }

  private static OutputComparison compare(
      List<String> first, List<String> second, List<String> actual, boolean readsHostClock) {
    Multiset<String> inBoth = HashMultiset.create(common(first, second));
    int varyingLines = first.size() - inBoth.size();
    Set<String> varyingShapes = new HashSet<>();
    for (List<String> run : List.of(first, second)) {
      Multisets.difference(HashMultiset.create(run), inBoth)
          .forEach(line -> varyingShapes.add(shapeOf(line)));
    }
    List<Difference> doubts = new ArrayList<>();
    int next = 0;
    int freeLines = 0;
    for (int i = 0; i <= first.size(); i++) {
      String expected = i < first.size() ? first.get(i) : null;
      if (expected != null && !inBoth.remove(expected)) {
        freeLines++;
        continue;
      }
      int start = next;
      for (; next < actual.size() && !actual.get(next).equals(expected); next++) {
        String line = actual.get(next);
        if (readsHostClock && expected != null && areHostMeasurements(expected, line)) {
          doubts.add(new Difference(expected, line));
          break;
        }
        if (freeLines-- <= 0 && !varyingShapes.contains(shapeOf(line))) {
          return new OutputComparison(
              varyingLines, doubts, Optional.of(new Difference(expected, line)));
        }
      }
      if (expected != null && next++ == actual.size()) {
        String skipped = start < actual.size() ? actual.get(actual.size() - 1) : null;
        return new OutputComparison(
            varyingLines, doubts, Optional.of(new Difference(expected, skipped)));
      }
      freeLines = 0;
    }
    return new OutputComparison(varyingLines, doubts, Optional.empty());
  }

  /** Returns the lines of one run that the other has too, as often as it has them. */
  private static List<String> common(List<String> lines, List<String> others) {
    Multiset<String> left = HashMultiset.create(others);
    List<String> common = new ArrayList<>();
    for (String line : lines) {
      if (left.remove(line)) {
        common.add(line);
      }
    }
    return common;
  }

  private static boolean containsInOrder(List<String> lines, List<String> some) {
    int found = 0;
    for (String line : lines) {
      if (found < some.size() && line.equals(some.get(found))) {
        found++;
      }
    }
    return found == some.size();
  }

  private static List<String> sorted(List<String> lines) {
    return lines.stream().sorted().toList();
  }

  private static boolean areHostMeasurements(String expected, String actual) {
    return shapeOf(expected).equals(shapeOf(actual))
        && HOST_MEASUREMENT.matcher(expected).find()
        && !SIMULATED_MEASUREMENT.matcher(expected).find();
  }

  private static String shapeOf(String line) {
    return NUMBER.matcher(line).replaceAll("#");
  }
}
