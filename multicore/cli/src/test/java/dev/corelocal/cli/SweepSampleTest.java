package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepSampleTest {
  private static final String MIXES =
      """
      [[mix]]
      workloads = ["a.sample", "matrix"]
      [[mix]]
      workloads = ["b.sample"]
      """;

  @TempDir Path folder;
  private SweepStudy study;

  @BeforeEach
  void writeSamples() throws IOException {
    study = new SweepStudy(folder);
    HandMadeSample.write(folder.resolve("a.sample"), "sort", 0, 1, 1);
    HandMadeSample.write(folder.resolve("b.sample"), "search", 0, 0, 1, 1);
  }

  @Test
  void aSweepGivesTheEstimatesOfARunAndRepeatsOnlyWhatAChangedSampleIsIn() throws IOException {
    study.sweep(MIXES).orFail();
    Path run = folder.resolve("run");
    Cli.run(
            "run",
            "--solo",
            "--instructions=5k",
            folder.resolve("a.sample"),
            "matrix",
            "--out",
            run)
        .orFail();
    JsonNode stats = Cli.json(run.resolve("stats.json"));
    assertThat(study.column("program")).containsExactly("a.sample", "matrix", "b.sample").inOrder();
    assertThat(study.column("instructions")).containsExactly("30000", "5000", "40000").inOrder();
    assertThat(study.column("cycles").get(0)).isEqualTo(stats.at("/cores/0/cycles").asText());
    assertThat(Double.parseDouble(study.column("weightedSpeedup").get(0)))
        .isWithin(1e-5)
        .of(stats.at("/mix/weightedSpeedup").asDouble());
    Map<Path, String> finished = study.finished();

    study.sweep(MIXES).orFail();
    assertThat(study.finished()).isEqualTo(finished);

    HandMadeSample.write(folder.resolve("b.sample"), "search", 0, 1, 1, 1, 1);
    assertThat(Cli.run("sweep", "status", study.out()).stdout()).contains("b.sample has changed");
    assertThat(study.sweep(MIXES).orFail().stdout()).contains("Running 2 jobs");
    assertThat(study.finished()).containsAtLeastEntriesIn(finished);
    assertThat(study.column("instructions")).containsExactly("30000", "5000", "50000").inOrder();
  }

  @Test
  void aSweepNoticesThatTheProgramOfASampleHasChanged() throws IOException {
    Path source = Files.writeString(folder.resolve("guest.c"), "int main() { for (;;); }");
    RiscV.compile(source, folder);
    HandMadeSample.write(folder.resolve("a.sample"), "cd " + folder + " && ./guest", 0, 1);
    study.sweep(MIXES).orFail();

    RiscV.compile(Files.writeString(source, "int main() { return 1; }"), folder);

    assertThat(Cli.run("sweep", "status", study.out()).stdout()).contains("guest has changed");
    Outcome again = study.sweep(MIXES);
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.stderr()).contains("guest");
  }

  @Test
  void aQuotaIsRefusedIfNoMixHasAUseForIt() throws IOException {
    Outcome outcome = study.sweep("[[mix]]\nworkloads = ['a.sample', 'b.sample']\n");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr())
        .contains("plan.toml:1: run.instructions does not apply to a sample");
  }
}
