package dev.corelocal.benchmarks.trials;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HostModelTest {
  private static final long[] EQUAL_LOADS = {1, 1};

  private static Window window(
      long first, long second, boolean secondCollects, long... sliceNanos) {
    return new Window(
        new long[] {first, second}, new boolean[] {false, secondCollects}, sliceNanos);
  }

  @Test
  void coresThatCollectNothingWaitOnlyAtTheRoundsEnd() {
    List<Window> round = List.of(window(3000, 1000, false, 0), window(1000, 3000, false, 0));

    assertThat(HostModel.nanosOf(round, 2, EQUAL_LOADS, 200)).isEqualTo(4000 + 2 * 200);
    assertThat(HostModel.nanosOf(round, 1, EQUAL_LOADS, 200)).isEqualTo(8000 + 2 * 200);
  }

  @Test
  void coreThatCollectsWaitsForTheWindowBeforeAndItsSlowestSlice() {
    List<Window> round =
        List.of(window(3000, 1000, false, 100, 60), window(1000, 3000, true, 0, 0));

    long answered = 3000 + (100 + 60) / 2 + 200 + 100 + 200;
    assertThat(HostModel.nanosOf(round, 2, EQUAL_LOADS, 200)).isEqualTo(answered + 3000 + 2 * 200);
  }
}
