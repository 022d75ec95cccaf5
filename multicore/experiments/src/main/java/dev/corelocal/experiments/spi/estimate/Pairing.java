package dev.corelocal.experiments.spi.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Regions that run side by side, one of each program of a mix. Immutable.
 *
 * @param weight the share of every program for which this run stands
 * @param regions for each program, the index of its region
 */
public record Pairing(double weight, List<Integer> regions) {
  /** Weights are stored with twelve digits, so a shorter stretch is only their rounding. */
  private static final double SHORTEST_STRETCH = 1e-10;

  /** Copies the list. */
  public Pairing {
    regions = List.copyOf(regions);
  }

  /**
   * Lays each program's regions end to end from 0 to 1, each as long as its weight, and returns a
   * pairing for each stretch in which no program changes its region. So the pairings of a region
   * add up to its weight, and there are no more of them than there are regions in all.
   *
   * @param weights for each program those of its regions, in any unit
   */
  static List<Pairing> allOf(List<double[]> weights) {
    List<double[]> ends = weights.stream().map(Pairing::endsOf).toList();
    int[] current = new int[ends.size()];
    List<Pairing> pairings = new ArrayList<>();
    double start = 0;
    while (start + SHORTEST_STRETCH < 1) {
      double end = 1;
      for (int program = 0; program < current.length; program++) {
        while (ends.get(program)[current[program]] <= start + SHORTEST_STRETCH) {
          current[program]++;
        }
        end = Math.min(end, ends.get(program)[current[program]]);
      }
      pairings.add(new Pairing(end - start, Arrays.stream(current).boxed().toList()));
      start = end;
    }
    return pairings;
  }

  /** Returns where each region ends. The last ends at exactly 1. */
  private static double[] endsOf(double[] weights) {
    double[] sums = weights.clone();
    for (int region = 1; region < sums.length; region++) {
      sums[region] += sums[region - 1];
    }
    return Arrays.stream(sums).map(sum -> sum / sums[sums.length - 1]).toArray();
  }
}
