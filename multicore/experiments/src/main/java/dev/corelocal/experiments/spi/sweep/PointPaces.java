package dev.corelocal.experiments.spi.sweep;

import dev.corelocal.experiments.internal.stats.Means;
import dev.corelocal.experiments.internal.stats.Pace;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How fast a point's programs went, to set against the same mix on another design. A ratio that is
 * not known is NaN. Immutable.
 *
 * @param together those in the mix
 * @param alone those of the solo runs
 */
record PointPaces(List<String> programs, List<Pace> together, List<Pace> alone) {
  /** Returns a program's speed here over its speed in the reference's mix. */
  double speedupOver(PointPaces reference, int core) {
    return together.get(core).speedupOver(reference.together.get(placeIn(reference, core)));
  }

  /** Returns the geometric mean of the programs' speed-ups. */
  double mixSpeedupOver(PointPaces reference) {
    return Means.geometric(cores().mapToDouble(core -> speedupOver(reference, core)));
  }

  /** Returns the sum of each program's speed here over its speed alone on the reference. */
  double weightedSpeedupOver(PointPaces reference) {
    return cores()
        .mapToDouble(
            core -> together.get(core).speedupOver(reference.alone.get(placeIn(reference, core))))
        .reduce(0, Double::sum);
  }

  private IntStream cores() {
    return IntStream.range(0, programs.size());
  }

  /** Where {@code run.copies} varies, every copy is set against the reference's first. */
  private int placeIn(PointPaces reference, int core) {
    return programs.size() == reference.programs.size()
        ? core
        : reference.programs.indexOf(programs.get(core));
  }
}
