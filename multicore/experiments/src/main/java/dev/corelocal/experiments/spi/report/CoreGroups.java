package dev.corelocal.experiments.spi.report;

import dev.corelocal.chip.results.CoreReport;
import java.util.List;
import java.util.stream.IntStream;

/** Puts neighbouring cores together where a chart has no room for each. Immutable. */
record CoreGroups(int cores) {
  private static final int MOST_GROUPS = 64;

  /** Returns how many cores a group has. The last may have fewer. */
  int size() {
    return (cores + MOST_GROUPS - 1) / MOST_GROUPS;
  }

  int count() {
    return (cores + size() - 1) / size();
  }

  int groupOf(int core) {
    return core / size();
  }

  String name(int group) {
    int first = group * size();
    int last = Math.min(first + size(), cores) - 1;
    return first == last ? "core " + first : "cores " + first + "–" + last;
  }

  /** Returns what to call each group's bar: a single core goes by its workload. */
  List<String> labels(List<CoreReport> reports) {
    return IntStream.range(0, count())
        .mapToObj(i -> size() == 1 ? i + ": " + reports.get(i).workload() : name(i))
        .toList();
  }
}
