package dev.corelocal.engine.spi.plugins;

import dev.corelocal.engine.plugin.CoreView;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Tells where measured regions begin and end on one core, to the cycle, and whose they are. A
 * region has the number of the result that reports it. One plugin may call it, in its turns.
 */
public interface RegionProbe {
  /** A {@link dev.corelocal.engine.Probe} whose core has regions. */
  interface Source {
    /** Returns the core's regions. */
    RegionProbe regions();
  }

  /**
   * How much of the core's work in a stretch of time was done for a region.
   *
   * @param attempt grows whenever the region drops what it has measured
   */
  record Share(int region, int attempt, double fraction) {}

  /**
   * A moment at which a region began or ended on the core. It may lie beyond the present interval,
   * if the core has skipped ahead.
   *
   * @param time in the chip's cycles
   * @param cycles how often the core's clock had ticked, without the time that it slept
   * @param counters the core's, since it started
   * @param shares of the stretch that ends here, which began at the last boundary or interval
   */
  record Boundary(long time, long cycles, Map<String, Long> counters, List<Share> shares) {}

  /** What a region has measured by the end of the run, in its last attempt. */
  record Outcome(int region, int attempt, long instructions, double seconds) {}

  /** Returns a core's regions, if its simulator tells them. */
  static Optional<RegionProbe> of(CoreView core) {
    return core instanceof PluginCore hosted ? hosted.regions() : Optional.empty();
  }

  /** Returns the boundaries since the last call, in order. */
  List<Boundary> takeBoundaries();

  /** Returns the shares since the last boundary or call, up to the end of the present interval. */
  List<Share> takeShares();

  /** Returns the regions that this core reports, once it has ended. */
  List<Outcome> outcomes();
}
