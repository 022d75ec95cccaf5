package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.corelocal.cli.HandMadeSample.FUNCTIONAL_WARMUP;
import static dev.corelocal.cli.HandMadeSample.INTERVAL;
import static dev.corelocal.cli.HandMadeSample.WARMUP;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.experiments.spi.sample.SampleFolder;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code corelocal run} with samples. */
class EstimateTest {
  private static final double[] SORT_WEIGHTS = {0.2, 0.6, 0.2};

  @TempDir static Path samples;
  private static Path sort;
  private static Path search;

  @TempDir Path folder;
  private int runs;

  @BeforeAll
  static void writeSamples() throws IOException {
    sort =
        HandMadeSample.write(samples.resolve("sort.sample"), "sort", 0, 0, 1, 1, 1, 2, 1, 1, 2, 1);
    search = HandMadeSample.write(samples.resolve("search.sample"), "search", 0, 0, 1, 1);
  }

  private Outcome run(Object... words) {
    runs++;
    return Cli.run(Stream.concat(Stream.of("run", "--out", out()), Stream.of(words)).toArray());
  }

  private Path out() {
    return folder.resolve("out" + runs);
  }

  private JsonNode stats(Object... words) throws IOException {
    run(words).orFail();
    return Cli.json(out().resolve("stats.json"));
  }

  private JsonNode ofCheckpoint(int region, int skip, int functional, int detailed)
      throws IOException {
    return stats(
        sort.resolve("region-00" + region + ".checkpoint"),
        "--fast-forward=" + skip,
        "--functional-warmup=" + functional,
        "--warmup=" + detailed,
        "--instructions=" + INTERVAL);
  }

  private static void assertClose(JsonNode stats, String pointer, double expected) {
    assertWithMessage(pointer)
        .that(stats.at(pointer).asDouble())
        .isWithin(1e-9 * expected)
        .of(expected);
  }

  @Test
  void estimatesAreTheWeightedFiguresOfSeparateRunsOfTheCheckpoints() throws IOException {
    List<JsonNode> regions =
        List.of(
            ofCheckpoint(0, 0, 0, 0),
            ofCheckpoint(1, 0, FUNCTIONAL_WARMUP, WARMUP),
            ofCheckpoint(2, 0, FUNCTIONAL_WARMUP, WARMUP));

    Outcome outcome = run(sort).orFail();

    JsonNode estimate = Cli.json(out().resolve("stats.json"));
    assertThat(outcome.stdout()).contains("estimate from 3 regions");
    assertThat(estimate.at("/estimated").asBoolean()).isTrue();
    assertThat(estimate.at("/cores/0/instructions").asLong()).isEqualTo(100_000);
    for (String counter : List.of("cycles", "l1d/misses", "l2/accesses", "mispredictions")) {
      double expected = 0;
      for (int id = 0; id < regions.size(); id++) {
        long count = regions.get(id).at("/cores/0/" + counter).asLong();
        assertThat(estimate.at("/cores/0/regions/" + id + "/" + counter).asLong()).isEqualTo(count);
        expected += SORT_WEIGHTS[id] * count * 10;
      }
      assertClose(estimate, "/cores/0/" + counter, expected);
    }
    double seconds = 0;
    double joules = 0;
    for (int id = 0; id < regions.size(); id++) {
      double share = SORT_WEIGHTS[id] * regions.get(id).at("/cores/0/seconds").asDouble() * 10;
      seconds += share;
      joules += share * regions.get(id).at("/power/meanWatts").asDouble();
    }
    assertClose(estimate, "/cores/0/ipc", 1e5 / estimate.at("/cores/0/cycles").asLong());
    assertClose(estimate, "/cores/0/seconds", seconds);
    assertClose(estimate, "/power/joules", joules);
    assertClose(estimate, "/power/meanWatts", joules / seconds);
    assertClose(estimate, "/power/edp", joules * seconds);
    assertThat(membersOf(estimate, "")).containsAtLeastElementsIn(membersOf(regions.get(0), ""));
  }

  private static List<String> membersOf(JsonNode node, String prefix) {
    List<String> names = new ArrayList<>(List.of(prefix));
    (node.isArray() ? node.get(0) : node)
        .properties()
        .forEach(
            member -> names.addAll(membersOf(member.getValue(), prefix + "/" + member.getKey())));
    return names;
  }

  @Test
  void aMixWeightsItsRunsAndComparesWithEachSampleAlone() throws IOException {
    JsonNode sortAlone = stats(sort).at("/cores/0");
    JsonNode searchAlone = stats(search).at("/cores/0");

    JsonNode mix = stats("--solo", search, sort);

    assertThat(mix.at("/runs").findValues("regions").toString())
        .isEqualTo("[[0,0], [0,1], [1,1], [1,2]]");
    double[] weights = {0.2, 0.3, 0.3, 0.2};
    double cycles = 0;
    for (int id = 0; id < weights.length; id++) {
      JsonNode run = Cli.json(out().resolve("sample.runs/" + id + "/stats.json"));
      assertThat(run.at("/cores/1/instructions").asLong()).isEqualTo(INTERVAL);
      cycles += weights[id] * run.at("/cores/1/cycles").asLong() * 10;
    }
    assertClose(mix, "/cores/1/cycles", cycles);
    assertThat(mix.at("/cores/1/solo/cycles")).isEqualTo(sortAlone.at("/cycles"));
    assertClose(
        mix,
        "/mix/weightedSpeedup",
        searchAlone.at("/seconds").asDouble() / mix.at("/cores/0/seconds").asDouble()
            + sortAlone.at("/seconds").asDouble() / mix.at("/cores/1/seconds").asDouble());
  }

  @Test
  void theBytesAreTheSameInEveryExactModeAndFromTheSavedConfiguration() throws IOException {
    run(sort, search, "matrix", "--warmup=1k", "--host-threads=1", "--mode=sequential").orFail();
    Path first = out();
    String expected = Files.readString(first.resolve("stats.json"));

    for (String host : List.of("threads 3", "workers 12")) {
      String[] words = host.split(" ", -1);
      run("--config", first.resolve("config.toml"), "--mode", words[0], "--host-threads", words[1])
          .orFail();
      assertWithMessage(host)
          .that(Files.readString(out().resolve("stats.json")))
          .isEqualTo(expected);
      assertThat(Cli.json(out().resolve("host.json")).at("/runsAtOnce").asInt()).isGreaterThan(1);
    }
    assertThat(Cli.json(first.resolve("stats.json")).at("/cores/2/instructions").asLong())
        .isEqualTo(INTERVAL);
  }

  @Test
  void aThreadedProgramsCoresShareItsInstructions() throws IOException {
    Path sample = folder.resolve("threads.sample");
    Cli.run(
            "sample",
            "jacobi 2 2",
            "--out",
            sample,
            "--interval=20k",
            "--max-regions=2",
            "--functional-warmup=0",
            "--warmup=20k")
        .orFail();
    long total = SampleFolder.read(sample).manifest().instructions();

    JsonNode cores = stats("--cores=3", sample, search).at("/cores");

    long spare = cores.at("/2/instructions").asLong();
    assertThat(spare).isGreaterThan(total / 4);
    assertThat(cores.at("/0/instructions").asLong() + spare).isWithin(1).of(total);
    assertThat(cores.at("/1/instructions").asLong()).isEqualTo(40_000);
  }

  @Test
  void otherWarmUpsLeaveEachRegionInItsPlace() throws IOException {
    JsonNode longer = stats(sort, "--warmup=4000").at("/cores/0/regions");
    JsonNode none = stats(sort, "--warmup=0", "--functional-warmup=0").at("/cores/0/regions");

    assertThat(longer.at("/0/warmup").asLong()).isEqualTo(0);
    assertThat(longer.at("/1/cycles"))
        .isEqualTo(ofCheckpoint(1, 0, 1000, 4000).at("/cores/0/cycles"));
    assertThat(none.at("/1/cycles")).isEqualTo(ofCheckpoint(1, 5000, 0, 0).at("/cores/0/cycles"));
  }

  @Test
  void optionsThatCannotApplyAreRefusedByName() {
    for (String option :
        List.of(
            "--warmup=5001",
            "--functional-warmup=3001",
            "--fast-forward=1",
            "--instructions=1k",
            "--pipeline-log=9")) {
      Outcome outcome = run(sort, option);

      assertWithMessage(option).that(outcome.status()).isEqualTo(2);
      assertThat(outcome.stderr()).contains(option.replaceFirst("=.*", ""));
      assertThat(Files.exists(out())).isFalse();
    }
  }

  /** Each round of the loop is 2 instructions, so its end falls in the fourth interval. */
  private Path sampleEndingWith(String statement) throws IOException {
    String source =
        """
        #include <fcntl.h>
        int main() {
          long n = 15000;
          __asm__ volatile("1: addi %%0, %%0, -1; bnez %%0, 1b" : "+r"(n));
          %s;
          for (;;);
        }
        """
            .formatted(statement);
    RiscV.compile(Files.writeString(folder.resolve("guest.c"), source), folder);
    return HandMadeSample.write(
        folder.resolve("guest.sample"), "cd " + folder + " && ./guest", 0, 1, 1, 2);
  }

  @Test
  void aRegionThatFaultsFailsTheRunAndLeavesTheOthersFigures() throws IOException {
    Outcome outcome = run(sampleEndingWith("__builtin_trap()"));

    JsonNode stats = Cli.json(out().resolve("stats.json"));
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr()).contains("run 2: core 0 (guest): ");
    assertThat(stats.at("/partial").asBoolean()).isTrue();
    assertThat(stats.at("/runs").findValuesAsText("succeeded"))
        .containsExactly("true", "true", "false");
    assertThat(stats.at("/cores/0/regions/2/fault").isTextual()).isTrue();
    long first = stats.at("/cores/0/regions/0/cycles").asLong();
    long second = stats.at("/cores/0/regions/1/cycles").asLong();
    assertThat(stats.at("/cores/0/cycles").asLong())
        .isEqualTo(Math.round(4 * (first + 2 * second) / 3.0));
  }

  @Test
  void aRegionsFilesStayAmongItsResults() throws IOException {
    run(sampleEndingWith("creat(\"written\", 0666)")).orFail();

    assertThat(Files.exists(folder.resolve("written"))).isFalse();
    assertThat(Files.exists(out().resolve("sample.runs/2/core0.files/written"))).isTrue();
  }

  @Test
  void theReportShowsThePhasesAndOverwritingReplacesTheRuns() throws IOException {
    run(sort).orFail();
    Cli.run("run", search, "--out", out(), "--overwrite").orFail();

    assertThat(out().resolve("sample.runs").toFile().list()).asList().containsExactly("0", "1");
    assertThat(Files.readString(out().resolve("report.html"))).contains("Core 0, search: clusters");
  }
}
