package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a launch without {@code --check} says of an executor that is not core-local. */
class SharedExecutorTest {
  @TempDir static Path folder;
  private static SampleSimulator pools;

  @BeforeAll
  static void compile() {
    pools = SampleSimulator.compile(folder, "Pools");
  }

  @ParameterizedTest
  @CsvSource({"counts, gives it a task", "async, gives it a task", "stops, shuts it down"})
  void executorThatCanChangeResultsFailsTheRun(String shape, String action) {
    Outcome outcome = pools.launch("--mode workers", shape, "computes");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr()).startsWith("corelocal: cores share the executor Pools.pool,");
    assertThat(outcome.stderr())
        .contains(
            "  core 0 %s at Pools.main%s\n  core 1 gives it a task at Pools.main%s\n  Mark Pools.pool @CoreLocal."
                .formatted(action, pools.line(shape), pools.line("computes")));
  }

  @Test
  void executorWhoseTasksOnlyComputeGetsAWarning() throws IOException {
    Outcome outcome = pools.launch("--mode sequential", "computes", "computes").orFail();

    assertThat(outcome.stderr()).startsWith("corelocal: warning: cores share the executor");
    assertThat(pools.output(1)).isEqualTo("1\n");
  }

  @Test
  void executorsThatOneCoreEachUsesGiveNoAlarm() throws IOException {
    assertThat(pools.launch("--mode threads", "own", "own", "counts").orFail().stderr()).isEmpty();
    assertThat(pools.output(1)).isEqualTo("1\n");
  }
}
