package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunPlanTest {
  private static Simulation cores(int count, boolean stepped) {
    Simulation simulation = new Simulation();
    for (int i = 0; i < count; i++) {
      simulation.addCore(stepped ? Core.stepping(() -> false) : Core.running(() -> {}));
    }
    return simulation;
  }

  @ParameterizedTest
  @CsvSource({
    "8, true, 2, WORKERS, 2",
    "2, true, 4, WORKERS, 2",
    "8, false, 2, THREADS, 8",
    "8, true, 1, SEQUENTIAL, 1",
    "1, false, 4, SEQUENTIAL, 1"
  })
  void autoUsesTheCpusThatItCan(int cores, boolean stepped, int cpus, Mode mode, int lanes) {
    RunPlan plan = cores(cores, stepped).plan(Mode.AUTO, cpus);

    assertThat(plan.mode()).isEqualTo(mode);
    assertThat(plan.layout().lanes()).isEqualTo(lanes);
  }

  @Test
  void workersModeTakesMainLoopsThatCannotLeaveTheirThreads() {
    RunPlan plan = cores(8, false).plan(Mode.WORKERS, 2);

    assertThat(plan.mode()).isEqualTo(Mode.WORKERS);
    assertThat(plan.layout().workers()).isEqualTo(2);
  }
}
