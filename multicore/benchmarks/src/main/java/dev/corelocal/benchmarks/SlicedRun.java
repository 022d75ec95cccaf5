package dev.corelocal.benchmarks;

import dev.corelocal.chip.internal.Workload;
import dev.corelocal.uniproc.internal.Measurement;
import dev.corelocal.uniproc.internal.Region;
import dev.corelocal.uniproc.internal.cache.PrivateL2;
import dev.corelocal.uniproc.internal.config.Machine;
import dev.corelocal.uniproc.internal.config.Preset;
import dev.corelocal.uniproc.internal.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/**
 * A program on the detailed core, run a slice at a time. Its interface has only the JDK's types, so
 * that it can be called from another class loader.
 */
public final class SlicedRun implements LongUnaryOperator {
  private final Measurement measurement;

  /** Loads a program onto the pipeline. */
  public SlicedRun(String program) throws Exception {
    Machine machine = Machine.of(Preset.MODERN, Map.of());
    measurement =
        Measurement.start(
            machine,
            Workload.parse(program, Path.of("")).loadSilently(machine),
            new PrivateL2(machine),
            Region.WHOLE);
  }

  /** Runs until this many instructions have committed in all, and returns the cycle. */
  @Override
  public long applyAsLong(long instructions) {
    boolean running = true;
    while (running && measurement.committed() < instructions) {
      running = measurement.step();
    }
    return Pipeline.cycle();
  }
}
