package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user reads of private L2s, the L3 and DRAM, against arithmetic on the counters. */
class HierarchyResultsTest {
  @TempDir static Path shared;
  private static Path result;
  private static String summary;
  private static JsonNode stats;

  @TempDir Path folder;

  @BeforeAll
  static void runServer() throws IOException {
    Path table =
        Files.writeString(
            shared.resolve("table.toml"),
            "format = 1\n[l2]\naccess_nj = 2\nleakage_mw = 0\n[l3]\naccess_nj = 3\nleakage_mw = 0");
    result = shared.resolve("out");
    summary =
        Cli.run(
                "run",
                "--set=preset=server",
                "--set=power.gating=cc2",
                "--set=power.table=" + table,
                "--set=l3.size=4MiB",
                "--set=l3.partition=equal",
                "--set=l3.replacement=ship",
                "--instructions=20k",
                "--solo",
                "--out=" + result,
                "stencil",
                "graph")
            .orFail()
            .stdout();
    stats = Cli.json(result.resolve("stats.json"));
  }

  private static double sum(JsonNode object, String... members) {
    double sum = 0;
    for (String member : members) {
      assertWithMessage(member).that(object.has(member)).isTrue();
      sum += object.get(member).asDouble();
    }
    return sum;
  }

  private static void assertDerivedFromCounters(JsonNode core) {
    JsonNode memory = core.get("memory");
    double reads = sum(memory, "rowHits", "rowMisses", "rowConflicts");
    assertThat(reads).isGreaterThan(0.0);
    assertThat(sum(memory, "rowHitRate")).isWithin(1e-9).of(sum(memory, "rowHits") / reads);
    assertThat(sum(memory, "queueCyclesPerRead"))
        .isWithin(1e-6)
        .of(sum(memory, "queueCycles") / reads);
    assertThat(sum(memory, "gigabytesPerSecond"))
        .isWithin(1e-6)
        .of(64e-9 * sum(memory, "reads", "writes") / sum(core, "seconds"));
  }

  @Test
  void eachCoreHasItsRowHitsQueueingAndBandwidth() {
    stats.get("cores").forEach(HierarchyResultsTest::assertDerivedFromCounters);

    assertThat(stats.at("/l3/misses").asLong())
        .isEqualTo(
            stats.at("/cores/0/l3/misses").asLong() + stats.at("/cores/1/l3/misses").asLong());
    assertThat(stats.at("/cores/1/solo/l3/misses").asLong()).isGreaterThan(0);
    assertThat(summary).containsMatch("(?s)L3 MPKI.*GB/s  row hits  cycles queued");
  }

  /** The intervals go on after a core's quota, as energy does. */
  @Test
  void intervalsHaveTheCountsThatTheL3IsChargedFor() throws IOException {
    List<String> rows = Files.readAllLines(result.resolve("intervals.csv"));
    int column = List.of(rows.get(0).split(",")).indexOf("l3Misses");
    long misses =
        rows.stream()
            .filter(row -> row.contains(",chip,"))
            .mapToLong(row -> Long.parseLong(row.split(",", -1)[column]))
            .sum();

    assertThat(rows.get(0))
        .contains(",l2Misses,l3Misses,memoryBytes,rowHits,rowMisses,rowConflicts,queueCycles,");
    assertThat(misses).isAtLeast(stats.at("/l3/misses").asLong());
    assertThat(stats.at("/power/units/l3/joules").asDouble()).isAtLeast(2 * 3e-9 * misses);
    assertThat(stats.at("/cores/0/power/units/l2/joules").asDouble())
        .isAtLeast(2e-9 * sum(stats.at("/cores/0/l2"), "accesses", "misses", "writebacks"));
  }

  @Test
  void reportShowsEveryLevel() throws IOException {
    JsonNode page = Browser.open(Files.readString(result.resolve("report.html")), folder);

    JsonNode charts = page.get("charts");
    assertThat(charts.at("/CPI stack/text").asText()).contains("l3: ");
    assertThat(charts.at("/Peak temperature/text").asText()).containsMatch("(?s)L3.*l2_1");
    assertThat(charts.at("/Row buffer outcomes/colours").asInt()).isEqualTo(3);
    assertThat(charts.at("/Memory bandwidth by core/colours").asInt()).isEqualTo(2);
    assertThat(page.get("text").asText()).containsMatch("(?s)Prefetchers.*graph\\s+L1D");
    assertThat(page.get("text").asText())
        .containsMatch("(?s)l3.replacement.distantFills\\s+chip.*l2.prefetcher.phases\\s+core 1");
  }

  @Test
  void sampleEstimatesTheFiguresFromItsWeightedCounters() throws IOException {
    Path sample = HandMadeSample.write(folder.resolve("sort.sample"), "sort", 0, 1, 1);
    Path out = folder.resolve("out");

    String printed =
        Cli.run("run", "--set=preset=server", "--set=l3.replacement=ship", "--out", out, sample)
            .orFail()
            .stdout();

    JsonNode core = Cli.json(out.resolve("stats.json")).at("/cores/0");
    double bytes =
        core.at("/regions/0/memory/bytes").asDouble()
            + 2 * core.at("/regions/1/memory/bytes").asDouble();
    assertThat(core.at("/memory/gigabytesPerSecond").asDouble())
        .isWithin(0.01)
        .of(1e-9 * bytes / sum(core, "seconds"));
    assertDerivedFromCounters(core.at("/regions/1"));
    String fills = "/l3/replacement/longFills";
    double[] ofRuns = new double[2];
    for (int run = 0; run < ofRuns.length; run++) {
      ofRuns[run] =
          Cli.json(out.resolve("sample.runs/" + run + "/stats.json")).at(fills).asDouble();
    }
    assertThat(ofRuns[1]).isGreaterThan(0.0);
    assertThat(Cli.json(out.resolve("stats.json")).at(fills).asDouble())
        .isWithin(1)
        .of(ofRuns[0] + 2 * ofRuns[1]);
    assertThat(printed).containsMatch("(?s)L3 MPKI.*row hits");
  }

  @Test
  void sweepLeavesALevelsCellsEmptyWhereAChipLacksIt() throws IOException {
    SweepStudy study = new SweepStudy(folder);

    study
        .sweep(
            """
            run.solo = false
            l2.private = true
            [vary]
            l3.size = ["0", "1MiB"]
            memory.model = ["fixed", "ddr4_3200"]
            [[mix]]
            workloads = ["sort"]
            """)
        .orFail();

    assertThat(study.column("l3Mpki").stream().map(String::isEmpty).toList())
        .containsExactly(true, true, false, false)
        .inOrder();
    assertThat(study.column("memory.rowHitRate").stream().map(String::isEmpty).toList())
        .containsExactly(true, false, true, false)
        .inOrder();
    assertThat(Double.parseDouble(study.column("chip.l3Mpki").get(3)))
        .isWithin(1e-9)
        .of(
            1000
                * Double.parseDouble(study.column("l3.misses").get(3))
                / Double.parseDouble(study.column("instructions").get(3)));
    assertThat(Files.readString(study.out().resolve("report.html"))).contains("Row-hit rate");
    // The host takes 16 bytes for a line of 64, and a sweep leaves a quarter more room.
    LongSummaryStatistics heaps = new LongSummaryStatistics();
    for (Path job : study.finished().keySet()) {
      heaps.accept(Cli.json(job.resolve("heap.json")).get("bytesEach").asLong());
    }
    assertThat(heaps.getMax() - heaps.getMin()).isEqualTo(320 << 10);
  }
}
