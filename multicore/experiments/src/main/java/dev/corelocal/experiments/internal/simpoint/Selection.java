package dev.corelocal.experiments.internal.simpoint;

import com.google.common.primitives.ImmutableIntArray;
import java.util.List;

/**
 * The intervals that stand for a program. Immutable.
 *
 * @param points in the order in which they run
 * @param clusters for each interval, the index of its point. It is empty if that is not known
 */
public record Selection(List<SimulationPoint> points, ImmutableIntArray clusters) {
  /** An interval's number, and the share of the program's instructions that it stands for. */
  public record SimulationPoint(int interval, double weight) {}

  /** Copies the list. */
  public Selection {
    points = List.copyOf(points);
  }
}
