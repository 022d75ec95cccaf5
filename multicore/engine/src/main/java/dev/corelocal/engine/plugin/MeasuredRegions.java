package dev.corelocal.engine.plugin;

import java.util.List;
import java.util.Map;

/**
 * Where measured regions begin and end on one core, to the cycle, and whose they are. A region has
 * the number of the result that reports it, and may move between cores. It is not thread-safe.
 */
public interface MeasuredRegions {
  /**
   * How much of the core's work in a stretch of time was done for a region. Immutable.
   *
   * @param attempt grows whenever the region drops what it has measured, as at a program's mark
   */
  record Share(int region, int attempt, double fraction) {}

  /**
   * A moment at which a region began or ended on the core. Immutable.
   *
   * @param time in the chip's cycles
   * @param cycles how often the core's clock had ticked, without the time that it slept
   * @param counters the core's, since it started
   * @param shares of the stretch that ends here, which began at the last boundary or interval
   */
  record Boundary(long time, long cycles, Map<String, Long> counters, List<Share> shares) {}

  /** What a region has measured by the end of the run, in its last attempt. Immutable. */
  record Outcome(int region, int attempt, long instructions, double seconds) {}

  /** Returns the boundaries in this interval, in order. Most intervals have none. */
  List<Boundary> boundaries();

  /** Returns the shares of the rest of this interval, after its last boundary. */
  List<Share> shares();

  /** Returns the regions that this core reports. It is for {@link IntervalListener#onEnd}. */
  List<Outcome> outcomes();
}
