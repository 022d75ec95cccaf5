package dev.corelocal.benchmarks;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Command;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Shows that the benchmarks run. Their figures at this scale mean nothing. */
class BenchmarksIT {
  @Test
  void commandPrintsARatioOrARateForEachBenchmark() {
    String table = Command.of("./run", "--rounds", 1, "--scale", 0.002).run().orFail().stdout();

    assertThat(table).containsMatch("mix .* \\d+\\.\\d\\dx \\(");
    assertThat(table).containsMatch("detailed .* \\d+\\.\\d\\d MIPS \\(");
  }

  @Test
  void sampleGivesTheMedianAndTheRange() {
    assertThat(new Sample(List.of(9.0, 1.0, 2.5)).describe("x")).isEqualTo("2.50x (1.00 to 9.00)");
  }
}
