package dev.corelocal.benchmarks;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shows that the benchmarks run. Their figures at this scale mean nothing. */
@Campaign
class BenchmarksIT {
  /** Every kind of trial. The first fails unless the launched model equals its plain loop. */
  private static final List<String> NAMES =
      List.of(
          "marks-mixed",
          "start",
          "mix",
          "host",
          "earlier",
          "eight-threads",
          "ring",
          "one-cpu",
          "sweep",
          "estimate",
          "window",
          "footprint",
          "woven",
          "compile");

  @Test
  void commandPrintsAFigureForEachBenchmark(@TempDir Path folder) throws Exception {
    Path peer =
        Files.writeString(folder.resolve("peer"), "#!/bin/sh\necho 'sim_num_insn 5000' >&2\n");
    assertThat(peer.toFile().setExecutable(true)).isTrue();
    List<Object> options =
        List.of("--rounds", 1, "--scale", 0.002, "--sim-fast", peer, "--earlier", "../..");
    List<Object> workloads = List.of("--peer-workload", "any", "--workload", "sort 1");

    String table =
        Command.of("./run", options, workloads, NAMES, "sim-fast").run().orFail().stdout();

    for (String name : NAMES) {
      assertThat(table).containsMatch(name + " .* \\d+\\.\\d\\d(x| MiB) \\(");
    }
    assertThat(table).containsMatch("over sim-fast .* \\d+\\.\\d\\dx \\(");
  }

  @Test
  void sampleGivesTheMedianAndTheRange() {
    assertThat(new Sample(List.of(9.0, 1.0, 2.5)).describe("x")).isEqualTo("2.50x (1.00 to 9.00)");
  }
}
