package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.spi.CoreOutputs;
import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One core's trouble never stops the rest. */
class FailureTest {
  private static final Region QUOTA = new Region(0, 0, 50_000);

  @ParameterizedTest
  @EnumSource
  void othersFinishAfterAWildStore(Mode mode, @TempDir Path folder) throws Exception {
    String source = ".globl _start\n_start: li t0, 0x40; sd t0, 0(t0)\n";
    Path wild =
        RiscV.compile(Files.writeString(folder.resolve("wild.s"), source), folder, "-nostdlib");
    Experiment experiment =
        Experiments.of(Map.of(), QUOTA, List.of("sort", "'" + wild + "'", "graph"));

    List<CoreReport> cores = Experiments.run(experiment, mode).cores();

    assertThat(cores.get(1).fault().orElseThrow()).containsMatch("store to 0x40 at pc 0x");
    assertThat(cores.get(1).exitStatus()).hasValue(128 + 11);
    assertThat(cores.get(0).instructions()).isEqualTo(50_000);
    assertThat(cores.get(2).instructions()).isEqualTo(50_000);
  }

  @ParameterizedTest
  @EnumSource
  void othersFinishAfterTheSimulatorThrows(Mode mode) throws Exception {
    assertOthersFinishAfterTheSimulatorThrows(mode, QUOTA);
  }

  @Test
  void othersFinishAfterTheSimulatorThrowsInAFunctionalWarmup() throws Exception {
    assertOthersFinishAfterTheSimulatorThrows(Mode.WORKERS, new Region(0, 50_000, 0, 50_000));
  }

  private static void assertOthersFinishAfterTheSimulatorThrows(Mode mode, Region region)
      throws Exception {
    // A bad argument makes the program write at once, to a stream that throws.
    Experiment experiment = Experiments.of(Map.of(), region, List.of("sort", "sort x", "graph"));
    CoreOutputs broken =
        (core, stream) ->
            new OutputStream() {
              @Override
              public void write(int b) {
                throw new UnsupportedOperationException("broken");
              }
            };

    List<CoreReport> cores =
        Experiments.chip(experiment, mode, 2).run(broken, UnaryOperator.identity()).cores();

    assertThat(cores.get(1).fault().orElseThrow()).contains("broken");
    assertThat(cores.get(0).instructions()).isEqualTo(50_000);
    assertThat(cores.get(2).instructions()).isEqualTo(50_000);
  }
}
