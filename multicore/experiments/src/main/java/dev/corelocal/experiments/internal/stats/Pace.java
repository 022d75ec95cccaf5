package dev.corelocal.experiments.internal.stats;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/**
 * How fast a program went in simulated time, which holds for any clock. Immutable.
 *
 * @param hasExited whether it ran to its end, once
 * @param hasSpareThreads whether spare hardware threads did work that its instructions may lack
 */
public record Pace(
    double instructions, double seconds, boolean hasExited, boolean hasSpareThreads) {
  /** That of a program without results. */
  public static final Pace UNKNOWN = new Pace(0, 0, false, false);

  /** Reads the paces of the programs that started on the first cores of a {@code stats.json}. */
  public static List<Pace> allIn(JsonNode stats, int programs) {
    JsonNode cores = stats.path("cores");
    boolean hasSpareThreads = false;
    for (int id = programs; id < cores.size(); id++) {
      hasSpareThreads |= cores.path(id).path("instructions").asLong() > 0;
    }
    List<Pace> paces = new ArrayList<>();
    for (int id = 0; id < programs; id++) {
      JsonNode core = cores.path(id);
      paces.add(
          new Pace(
              core.path("instructions").asDouble(),
              core.path("seconds").asDouble(),
              core.path("exitStatus").isNumber() && core.path("restarts").asLong() == 0,
              hasSpareThreads));
    }
    return paces;
  }

  /** Returns the instructions per simulated second, or NaN if nothing was measured. */
  public double rate() {
    return instructions > 0 && seconds > 0 ? instructions / seconds : Double.NaN;
  }

  /**
   * Returns how many times as fast this is as the same program elsewhere, or NaN. The first thread
   * of a parallel program does less of the work as it gets more cores, and may spin while it waits,
   * so where such a program has ended, its time counts and not that thread's rate.
   */
  public double speedupOver(Pace reference) {
    double byRate = rate() / reference.rate();
    boolean isByTime =
        hasExited && reference.hasExited && (hasSpareThreads || reference.hasSpareThreads);
    return isByTime && !Double.isNaN(byRate) ? reference.seconds / seconds : byRate;
  }
}
