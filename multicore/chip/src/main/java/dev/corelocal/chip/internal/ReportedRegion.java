package dev.corelocal.chip.internal;

import dev.corelocal.engine.plugin.MeasuredRegions;
import dev.corelocal.uniproc.spi.measurement.Measurement;

/**
 * The measured region of one of the run's reports, as the cores' {@link RegionLog}s know it. Only
 * the core that it is on may use it, or the barrier action while all cores are stopped.
 */
final class ReportedRegion {
  private final int id;
  private int attempt;

  /** Creates the region of the report with this number. */
  ReportedRegion(int id) {
    this.id = id;
  }

  /** Returns what logs the work of a hardware thread as this region's, while it is measured. */
  Measurement.Observer observerOn(RegionLog log, int thread) {
    return new Measurement.Observer() {
      @Override
      public void onDrop() {
        attempt++;
        log.close(thread);
      }

      @Override
      public void onBegin() {
        log.open(thread, id, attempt);
      }

      @Override
      public void onEnd() {
        log.close(thread);
      }
    };
  }

  MeasuredRegions.Outcome outcome(long instructions, double seconds) {
    return new MeasuredRegions.Outcome(id, attempt, instructions, seconds);
  }
}
