package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Campaign;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.linux.ResumableRun.Workload;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Neither leaving out ticks nor stopping on the way changes how threads are scheduled. */
class UntimedTicksTest {
  private static final long SLICE_INSTRUCTIONS = 1L << 26;

  @TempDir static Path folder;
  private static Path race;

  @BeforeAll
  static void compile() {
    race = Guests.compile("saved/race.c", folder);
  }

  /** The kernel cannot foresee a clock that it is given, so it then has every tick. */
  @ParameterizedTest
  @CsvSource({"70000, 3GHz", "70000 9, 3GHz", "70000 1, 3.7GHz", "70000 40, 333MHz"})
  void leavingOutTicksChangesNothing(String arguments, String frequency) throws IOException {
    Workload workload = Workload.of(race, arguments.split(" "));
    Machine machine = Machines.modern("core.frequency=" + frequency);
    try (ResumableRun all = ResumableRun.start(workload, folder, machine, Platform.ALONE);
        ResumableRun few = ResumableRun.start(workload, folder, machine, Platform.ALONE)) {
      all.process.setClock(all.process::executed);
      Set<String> ignored = new HashSet<>(KernelStateTest.NOT_STATE);
      ignored.add("Kernel.clock");

      assertThat(few.process.runFunctional(654_321)).isEqualTo(all.process.runFunctional(654_321));
      assertThat(ObjectGraph.of(few, ignored)).isEqualTo(ObjectGraph.of(all, ignored));
      assertThat(few.finish()).isEqualTo(all.finish());
    }
  }

  @Test
  void threadsThatComputeRunInLongStretches() throws IOException {
    try (ResumableRun run = ResumableRun.start(Workload.of(race, "300000"), folder)) {
      List<Long> budgets = new ArrayList<>();
      run.process.setExecutor(
          (hart, budget) -> {
            budgets.add(budget);
            return hart.interpret(budget);
          });

      long executed = run.finish().executed();

      assertThat(executed / budgets.size()).isGreaterThan(20L * Cpu.TICK_INSTRUCTIONS);
    }
  }

  @Campaign
  @Test
  void partsOfAnyLengthAddUpToAFastForwardOfSeveralSlices() throws IOException {
    Workload workload = Workload.of(race, "9000000");
    long total = 2 * SLICE_INSTRUCTIONS + 12_345;
    Random random = new Random(1);
    try (ResumableRun parted = ResumableRun.start(workload, folder);
        ResumableRun skipped = ResumableRun.start(workload, folder)) {
      while (parted.process.executed() < total) {
        long budget = Math.min(total - parted.process.executed(), 1 + random.nextInt(3_000_000));
        assertThat(parted.process.advance(budget)).isEqualTo(budget);
      }
      parted.process.endParts();
      new Region(total, 0, 1).skip(skipped.process, () -> false);

      assertThat(Arrays.mismatch(parted.save(), skipped.save())).isEqualTo(-1);
    }
  }
}
