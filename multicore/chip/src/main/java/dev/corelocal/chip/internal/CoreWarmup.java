package dev.corelocal.chip.internal;

import dev.corelocal.uniproc.spi.cache.MissLog;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.measurement.FunctionalWarmup;
import dev.corelocal.uniproc.spi.model.CoreModel;
import java.util.ArrayList;
import java.util.List;

/**
 * One core's part in a {@link ChipWarmup}: it warms the core's own tables, and keeps a round's
 * misses for the L2. What it throws ends its core alone, as in a step.
 */
final class CoreWarmup {
  final ChipCore core;

  private final List<FunctionalWarmup> threads = new ArrayList<>();
  private final MissLog misses = new MissLog();

  /** The size of the log before each slice of the round, and after the last. */
  private final int[] sliceBounds;

  CoreWarmup(ChipCore core, int slicesPerRound) {
    this.core = core;
    sliceBounds = new int[slicesPerRound + 1];
  }

  /** Fast-forwards the core's guests. */
  void prepare() {
    try {
      CoreModel model = core.prepare();
      WarmableLevel below = core.link.warmedAbove(misses);
      for (int thread = 0; thread < core.workloads(); thread++) {
        threads.add(core.slot(thread).beginFunctionalWarmup(model.warmer(thread, below)));
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  /** Returns how many slices its longest warm-up has left. */
  long slicesLeft() {
    return threads.stream().mapToLong(FunctionalWarmup::slicesLeft).max().orElse(0);
  }

  /**
   * Runs a round, before which the chip's longest warm-up has so many slices left. A shorter one
   * waits until it has as many, so that all end together.
   */
  void runRound(long chipSlicesLeft) {
    misses.clear();
    for (int slice = 0; slice + 1 < sliceBounds.length; slice++) {
      runSlice(chipSlicesLeft - slice);
      sliceBounds[slice + 1] = misses.size();
    }
  }

  private void runSlice(long chipSlicesLeft) {
    try {
      for (FunctionalWarmup thread : threads) {
        if (thread.slicesLeft() >= chipSlicesLeft) {
          thread.runSlice();
        }
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  private void fail(Throwable cause) {
    threads.clear();
    core.fail(cause);
  }

  /** Passes on the misses of one slice of the latest round. Several threads may do so at once. */
  void replay(int slice, WarmableLevel l2) {
    misses.replay(l2, sliceBounds[slice], sliceBounds[slice + 1]);
  }
}
