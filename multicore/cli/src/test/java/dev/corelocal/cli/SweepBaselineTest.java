package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepBaselineTest {
  /** With one cycle for each instruction, a program's rate is its core's clock. */
  private static final String CLOCKS =
      """
      core.model = "fixed_cpi"
      core.memory = "perfect"
      core.frequency = "1GHz"
      vary.cores.1.core.frequency = ["1GHz", "4GHz"]
      mix.workloads = ["sort", "graph"]
      """;

  private static final String GRID =
      """
      core.model = "fixed_cpi"
      core.lsq = 16
      mix.workloads = ["sort"]
      vary.l2.size = ["512KiB", "1MiB"]
      vary.window = [{name = "small", core.rob = 32}, {name = "big", core.rob = 64}]
      """;

  @TempDir Path folder;
  private SweepStudy study;

  @BeforeEach
  void begin() {
    study = new SweepStudy(folder);
  }

  private void assertColumn(String name, double... expected) throws IOException {
    assertThat(study.column(name).stream().mapToDouble(Double::parseDouble).toArray())
        .usingTolerance(2e-3)
        .containsExactly(expected)
        .inOrder();
  }

  private Path jobAt(String pointer) throws IOException {
    String name = Cli.json(study.out().resolve("sweep.json")).requiredAt(pointer).asText();
    return study.out().resolve("jobs").resolve(name);
  }

  /** Gives a job's programs, of 5,000 instructions each, these times. */
  private void setMicroseconds(String pointer, double... times) throws IOException {
    Path file = jobAt(pointer).resolve("result/stats.json");
    JsonNode stats = Cli.json(file);
    for (int core = 0; core < times.length; core++) {
      ((ObjectNode) stats.at("/cores/" + core)).put("seconds", times[core] * 1e-6);
    }
    Files.writeString(file, stats.toString());
  }

  private List<String> means() throws IOException {
    return Files.readAllLines(study.out().resolve("means.csv"));
  }

  @Test
  void fasterClockCountsThoughIpcAndOwnWeightedSpeedupStayTheSame() throws Exception {
    Outcome sweep = study.sweep(CLOCKS + "baseline.cores.1.core.frequency = '1000 MHz'").orFail();

    assertColumn("ipc", 1, 1, 1, 1);
    assertColumn("weightedSpeedup", 2, 2, 2, 2);
    assertColumn("speedup", 1, 1, 1, 4);
    assertColumn("mixSpeedup", 1, 1, 2, 2);
    assertColumn("weightedSpeedupOverBaseline", 2, 2, 5, 5);
    assertThat(sweep.stdout()).contains("Best design: cores.1.core.frequency=4GHz, ");
  }

  @Test
  void meansOverMixesAreGeometricAndEveryDesignIsDividedByTheBaselinesSoloRuns() throws Exception {
    study
        .sweep(
            """
            core.model = "fixed_cpi"
            vary.l2.assoc = [4, 8]
            baseline.l2.assoc = 4
            mix = [{workloads = ["sort", "graph"]}, {workloads = ["graph", "sort"]}]
            """)
        .orFail();
    setMicroseconds("/points/0/baselines/0", 6);
    setMicroseconds("/points/0/baselines/1", 12);
    setMicroseconds("/points/0/job", 12, 24);
    setMicroseconds("/points/1/job", 24, 12);
    setMicroseconds("/points/2/job", 6, 12);
    setMicroseconds("/points/3/job", 3, 1.5);

    Outcome collected = Cli.run("sweep", "collect", study.out()).orFail();

    assertColumn("speedup", 1, 1, 1, 1, 2, 2, 8, 8);
    assertColumn("weightedSpeedupOverBaseline", 1, 1, 1, 1, 2, 2, 8, 8);
    assertThat(means().get(0))
        .startsWith("l2.assoc,mixes,finishedMixes,weightedSpeedupOverBaseline,mixSpeedup,");
    assertThat(means().get(2)).startsWith("8,2,2,4,4,");
    assertThat(collected.stdout()).contains("l2.assoc=8, 300% above the baseline (l2.assoc=4)");
  }

  @Test
  void prefetcherRanksFirst() throws Exception {
    String plan =
        """
        run.fast_forward = "3M"
        mix.workloads = ["sort", "stencil"]
        vary.l2.prefetcher = ["none", "stride"]
        baseline.l2.prefetcher = "none"
        """;

    assertThat(study.sweep(plan).orFail().stdout()).contains("Best design: l2.prefetcher=stride,");
  }

  @Test
  void baselineIsAddedOrChangedWithoutRunningAnything() throws Exception {
    study.sweep(GRID).orFail();
    Map<Path, String> before = study.finished();
    assertThat(study.results()).doesNotContain("speedup");

    Map<String, String> pointsByBaseline =
        Map.of(
            "l2.size = '1024KiB'", "3434",
            "l2.size = 1048576\nwindow = 'small'", "3333",
            "l2.size = ['512KiB']\ncore.rob = 64", "2222",
            "window = {name = 'big', core.rob = 64}", "2244");
    for (Map.Entry<String, String> baseline : pointsByBaseline.entrySet()) {
      study.sweep(GRID + "[baseline]\n" + baseline.getKey()).orFail();
      assertThat(String.join("", study.column("baselinePoint"))).isEqualTo(baseline.getValue());
    }
    assertThat(study.finished()).isEqualTo(before);
  }

  @Test
  void releasedSweepTakesABaselineWhenItIsCollected() throws Exception {
    Command.of("cp", "-r", Samples.STORED.resolve("sweep"), study.out()).run().orFail();

    Cli.run("sweep", "collect", study.out(), "--baseline", "l2.size=131072").orFail();

    assertColumn("baselinePoint", 2, 2);
    assertThat(Cli.run("sweep", "collect", study.out(), "--baseline", "l2.size=1MiB").stderr())
        .contains("no design has l2.size = 1MiB; choose among [64KiB, 128KiB]");
  }

  @Test
  void missingPointLeavesItsRatiosEmptyAndItsDesignUnranked() throws Exception {
    study.sweep(CLOCKS + "baseline.cores.1.core.frequency = '1GHz'").orFail();
    Path job = jobAt("/points/0/job");
    Files.delete(job.resolve("result/stats.json"));
    Files.writeString(job.resolve("failure.txt"), "a fault\n");

    Outcome collected = Cli.run("sweep", "collect", study.out());

    assertThat(study.column("speedup")).containsExactly("", "", "", "");
    assertThat(Double.valueOf(study.column("weightedSpeedupOverBaseline").get(3)))
        .isWithin(2e-3)
        .of(5);
    assertThat(means().get(1)).startsWith("1GHz,1,0,,");
    assertThat(collected.stdout()).contains("not ranked, since the baseline lacks results");
  }

  @Test
  void everyCopyIsSetAgainstTheSameProgramOfTheBaseline() throws Exception {
    study
        .sweep(
            """
            core.model = "fixed_cpi"
            mix.workloads = ["sort", "graph"]
            vary.run.copies = [1, 2]
            baseline.run.copies = 1
            """)
        .orFail();

    assertColumn("weightedSpeedupOverBaseline", 2, 2, 4, 4, 4, 4);
  }

  @Test
  void sampleIsComparedByItsEstimatedTime() throws Exception {
    HandMadeSample.write(folder.resolve("sort.sample"), "sort", 0, 1, 1);
    Path plan =
        Files.writeString(
            folder.resolve("sampled.toml"),
            """
            core.model = "fixed_cpi"
            mix.workloads = ["sort.sample"]
            vary.core.frequency = ["1GHz", "3GHz"]
            baseline.core.frequency = "1GHz"
            """);

    Cli.run("sweep", plan, "--out", study.out()).orFail();

    assertColumn("speedup", 1, 3);
    assertColumn("weightedSpeedupOverBaseline", 1, 3);
    Outcome compared =
        Cli.run("compare", study.out() + ":1", study.out() + ":2", "--out", folder.resolve("c"));
    assertThat(compared.orFail().stderr()).contains("out:2 is an estimate");
    assertThat(compared.stdout()).containsMatch("Speed-up +1 +3 +\\+200.0%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          l2.size = "2MiB" | plan.toml:8: no design has l2.size = 2MiB; choose among the values of l2.size (512KiB, 1MiB)
          l2.size = "large" | no design has l2.size = large
          window = "huge" | choose among the values of window (small, big)
          window = {name = "big", core.rob = 32} | no design has window.
          l2.assoc = 8 | names l2.assoc, which the plan does not vary; choose among l2.size, window
          l2.size = ["512KiB", "1MiB"] | give l2.size one value, not a list
          '' | [baseline] is empty
          """)
  void baselineThatIsNoDesignIsRefusedBeforeAnythingRuns(String line, String message)
      throws Exception {
    assertThat(study.sweep(GRID + "[baseline]\n" + line).stderr()).contains(message);
    assertThat(Files.exists(study.out())).isFalse();
  }
}
