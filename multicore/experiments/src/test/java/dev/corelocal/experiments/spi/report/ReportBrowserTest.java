package dev.corelocal.experiments.spi.report;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.plugin.HeatMap;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.testing.Browser;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page as Chromium shows it. */
class ReportBrowserTest {
  private static final String HOSTILE =
      "=1+1 </script><!--<script><img src=x onerror=\"alert('a')\"> &amp; $1 \\ {{scripts}}";

  @TempDir Path folder;

  /** Gives every part a series with this unit, and the chip a map with this name on it. */
  private static Plugin plugin(String text) {
    return SteadyChip.plugin(
        chip -> {
          chip.declareSeries("wave", text);
          chip.declareSeries("silent", "");
          chip.addHeatMap(
              new HeatMap(
                  text,
                  text,
                  List.of(
                      new HeatMap.Tile(text, 0, 0, 0.002, 0.001, 350),
                      new HeatMap.Tile("cool", 0, 0.001, 0.002, 0.002, 300),
                      new HeatMap.Tile("unknown", 0.002, 0, 0.001, 0.003, Double.NaN))));
          chip.addHeatMap(new HeatMap("Empty", "K", List.of()));
          return interval -> {
            chip.publish("wave", -interval.endSeconds());
            chip.cores().forEach(core -> core.publish("wave", core.id()));
            chip.setTotal("score", 42.5);
          };
        });
  }

  private JsonNode open(Simulation simulation, String text) throws Exception {
    simulation.addPlugin(plugin(text), Map.of());
    Recorder recorder = Recorder.watching(simulation, Writer.nullWriter());
    RunResult run = simulation.run();
    Counters counters = new Counters();
    counters.add("instructions", 1000);
    counters.add("cpiStack.base", 250);
    counters.add("cpiStack.novel", 1125);
    CoreReport core =
        new CoreReport(
            text, counters.asMap(), 1e-6, 0, OptionalInt.of(0), Optional.empty(), List.of());
    ChipResult result =
        new ChipResult(
            Collections.nCopies(run.cores().size(), core),
            run.cores().size(),
            List.of(),
            0,
            false,
            run);
    return Browser.open(RunReport.ofChip(result, recorder, List.of(text), text), folder);
  }

  @Test
  void chartsAreDrawnOfflineAndHostileNamesStayText() throws Exception {
    JsonNode page = open(SteadyChip.of(700_000, 300_000), HOSTILE);

    JsonNode charts = page.get("charts");
    assertThat(ImmutableList.copyOf(charts.fieldNames()))
        .containsExactly(
            "CPI stack",
            "IPC, whole chip",
            "IPC by core",
            "mine.wave, whole chip",
            "mine.wave by core",
            "Frequency by core",
            HOSTILE,
            "Empty");
    assertThat(charts.at("/IPC by core/colours").asInt()).isEqualTo(2);
    assertThat(charts.at("/CPI stack/colours").asInt()).isEqualTo(2);
    assertThat(charts.at("/CPI stack/text").asText()).contains(HOSTILE + "\nnovel: 1.125");
    assertThat(charts.at("/CPI stack/text").asText()).contains("1.375");
    // The caption is broken into lines at its spaces.
    assertThat(charts.get(HOSTILE).get("text").asText().replace(" ", ""))
        .contains(("3 × 3 mm. Highest: 350 " + HOSTILE + " in " + HOSTILE).replace(" ", ""));
    assertThat(page.get("title").asText()).startsWith(HOSTILE);
    assertThat(page.get("text").asText()).containsMatch("mine.score\\s+42.5");
    assertThat(page.get("text").asText()).doesNotContain("inexact");
    assertThat(page.get("images").asInt()).isEqualTo(0);
    assertThat(page.get("requests").asInt()).isEqualTo(0);
  }

  @Test
  void manyCoresGetRowsOfColoursAndARelaxedRunSaysThatItIsInexact() throws Exception {
    long[] cycles = new long[200];
    Arrays.fill(cycles, 500);

    JsonNode page = open(SteadyChip.of(cycles).mode(Mode.RELAXED), "W");

    assertThat(page.at("/charts/IPC by core/text").asText()).contains("cores 0–3");
    assertThat(page.at("/charts/IPC by core/colours").asInt()).isGreaterThan(10);
    assertThat(page.at("/charts/CPI stack/text").asText()).contains("cores 196–199");
    assertThat(page.get("text").asText()).contains("These results are inexact");
  }
}
