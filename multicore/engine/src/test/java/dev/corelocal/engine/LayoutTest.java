package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  private static List<Core> cores(int count, boolean stepped) {
    return Collections.nCopies(
        count, stepped ? Core.stepping(() -> false) : Core.running(() -> {}));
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
    Layout layout = Layout.choose(Mode.AUTO, cpus, cores(cores, stepped), false);

    assertThat(layout.mode()).isEqualTo(mode);
    assertThat(layout.lanes()).isEqualTo(lanes);
  }

  @Test
  void workersModeRefusesMainLoops() {
    Exception e =
        assertThrows(
            IllegalStateException.class,
            () -> Layout.choose(Mode.WORKERS, 2, cores(2, false), false));

    assertThat(e).hasMessageThat().contains("Core.stepping");
  }
}
