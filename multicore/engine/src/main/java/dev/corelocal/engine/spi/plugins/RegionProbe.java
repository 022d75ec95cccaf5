package dev.corelocal.engine.spi.plugins;

import dev.corelocal.engine.plugin.MeasuredRegions;
import dev.corelocal.engine.plugin.MeasuredRegions.Boundary;
import dev.corelocal.engine.plugin.MeasuredRegions.Outcome;
import dev.corelocal.engine.plugin.MeasuredRegions.Share;
import java.util.List;

/** The simulator's side of a core's {@link MeasuredRegions}. It is read with the core at rest. */
public interface RegionProbe {
  /** A {@link dev.corelocal.engine.Probe} whose core has regions. */
  interface Source {
    /** Returns the core's regions. */
    RegionProbe regions();
  }

  /**
   * Returns the boundaries since the last call, in order. They may lie beyond the present interval,
   * if the core has skipped ahead.
   */
  List<Boundary> takeBoundaries();

  /** Returns the shares since the last boundary or call, up to the last reading of the counters. */
  List<Share> takeShares();

  /** Returns the regions that this core reports, once it has ended. */
  List<Outcome> outcomes();
}
