package dev.corelocal.engine.spi.plugins;

import dev.corelocal.engine.plugin.MeasuredRegions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** A core's measured regions in the present interval, which every plugin may read. */
final class IntervalRegions implements MeasuredRegions {
  private final RegionProbe probe;
  private final Queue<Boundary> ahead = new ArrayDeque<>();
  private final List<Boundary> boundaries = new ArrayList<>();
  private List<Share> shares = List.of();

  IntervalRegions(RegionProbe probe) {
    this.probe = probe;
  }

  /** Takes in the interval that ends at this time, after the core's counters have been read. */
  void sample(long time) {
    ahead.addAll(probe.takeBoundaries());
    boundaries.clear();
    while (!ahead.isEmpty() && ahead.element().time() <= time) {
      boundaries.add(ahead.remove());
    }
    shares = List.copyOf(ahead.isEmpty() ? probe.takeShares() : ahead.element().shares());
  }

  @Override
  public List<Boundary> boundaries() {
    return List.copyOf(boundaries);
  }

  @Override
  public List<Share> shares() {
    return shares;
  }

  @Override
  public List<Outcome> outcomes() {
    return probe.outcomes();
  }
}
