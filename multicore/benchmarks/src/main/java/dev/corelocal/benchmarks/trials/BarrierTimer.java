package dev.corelocal.benchmarks.trials;

import com.google.common.math.Quantiles;
import dev.corelocal.chip.Chip;
import dev.corelocal.chip.spi.RunHooks;
import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.experiments.spi.report.Recorder;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Times the work between a real run's rounds, from its first action to its last plugin. */
final class BarrierTimer implements RunHooks, Plugin {
  /** The cycles between two turns of the plugins. */
  static final long ROUND_CYCLES = 10_000;

  private final List<Long> nanos = new ArrayList<>();
  private final int rounds;
  private long startNanos;

  private BarrierTimer(int rounds) {
    this.rounds = rounds;
  }

  /** Returns the median time of the later half of some barriers, by when the JIT has done most. */
  static long nanosIn(Configuration configuration, int rounds)
      throws IOException, InterruptedException {
    BarrierTimer timer = new BarrierTimer(rounds);
    Chip.of(configuration, timer).run();
    return (long)
        Quantiles.median().compute(timer.nanos.subList(timer.nanos.size() / 2, timer.nanos.size()));
  }

  @Override
  public void prepare(Simulation simulation) {
    Recorder.watching(simulation, Writer.nullWriter());
    simulation.every(ROUND_CYCLES, time -> startNanos = System.nanoTime());
    simulation.addPlugin(this, Map.of());
  }

  @Override
  public boolean mustStop() {
    return nanos.size() >= rounds;
  }

  @Override
  public String name() {
    return "barrier-timer";
  }

  @Override
  public IntervalListener start(ChipView chip) {
    return interval -> nanos.add(System.nanoTime() - startNanos);
  }
}
