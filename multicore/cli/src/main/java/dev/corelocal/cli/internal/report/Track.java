package dev.corelocal.cli.internal.report;

import dev.corelocal.cli.internal.report.page.Axis;
import java.util.List;
import java.util.stream.Stream;

/** One quantity over time: a lane for the chip, and one for each group of cores. */
record Track(Axis axis, Lane chip, List<Lane> groups) {
  Track(Axis axis, CoreGroups groups) {
    this(axis, new Lane(), Stream.generate(Lane::new).limit(groups.count()).toList());
  }

  void halve() {
    chip.halve();
    groups.forEach(Lane::halve);
  }

  boolean hasCoreValues() {
    return !groups.stream().allMatch(Lane::isEmpty);
  }

  /** Returns the least value that any core had in any interval. */
  double coreTrough() {
    return groups.stream().mapToDouble(Lane::trough).min().orElseThrow();
  }

  /** Returns the greatest value that any core had in any interval. */
  double corePeak() {
    return groups.stream().mapToDouble(Lane::peak).max().orElseThrow();
  }
}
