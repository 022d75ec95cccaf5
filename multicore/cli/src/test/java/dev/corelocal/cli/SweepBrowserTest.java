package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.testing.Browser;
import dev.corelocal.testing.Campaign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of a real sweep, against the sweep's other files. */
@Campaign
class SweepBrowserTest {
  private static final String NAME = "=A1<b>\"x";

  /** The clock is all that varies, so the faster one is the better design. */
  private static final String PLAN =
      """
      vary.core.frequency = ['1GHz', '3GHz']
      programs = {'%1$s' = 'sort'}
      mix = [{workloads = ['%1$s', 'graph']}, {name = 'pair', workloads = ['sort', 'sort']}]
      """
          .formatted(NAME);

  @TempDir static Path folder;
  private static SweepStudy study;

  @BeforeAll
  static void sweep() throws IOException {
    study = new SweepStudy(Files.createDirectory(folder.resolve("a 100% #study")));
    study.sweep(PLAN + "baseline.core.frequency = '1GHz'").orFail();
  }

  private static Browser open(SweepStudy sweep) throws IOException {
    return new Browser(sweep.out().resolve("report.html"));
  }

  private static List<Map<String, String>> rowsOf(Path file) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser rows = CSVParser.parse(Files.readString(file), format)) {
      return rows.stream().map(CSVRecord::toMap).toList();
    }
  }

  private static Path save(Browser browser, String button) throws IOException {
    return browser.download(folder, () -> browser.click(button));
  }

  @Test
  void theBestDesignLeadsAndItsBarOpensItsOwnReport() throws IOException {
    try (Browser browser = open(study)) {
      assertThat(browser.text(".verdict")).startsWith("Best design: core.frequency=3GHz");
      assertThat(browser.text(".leader a")).isEqualTo("core.frequency = 3GHz");
      assertThat(browser.text("main")).contains("cannot rank designs");
      browser.resize(400);
      assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt()).isAtMost(400);

      browser.click(".mark + .mark rect");

      browser.await("document.querySelector('.headlines') && document.querySelector('pre')");
      assertThat(browser.text("details:last-of-type pre")).containsMatch("frequency = \"3 ?GHz\"");
      assertThat(browser.text("h1")).contains("graph");
      assertThat(browser.texts("dt")).containsAtLeast("Energy, measured region", "EDP", "ED²P");
    }
  }

  @Test
  void savedPointsAndBarsHaveTheDigitsOfResultsCsv() throws IOException {
    List<Map<String, String>> results =
        rowsOf(study.out().resolve("results.csv")).stream()
            .filter(row -> row.get("core").equals("0"))
            .toList();
    try (Browser browser = open(study)) {
      List<Map<String, String>> points = rowsOf(save(browser, "#points [name=CSV]"));
      browser.choose("[name=metric]", "EDP");
      browser.choose("[name=reference]", "nothing");
      List<Map<String, String>> bars = rowsOf(save(browser, "figure [name=CSV]"));

      assertThat(points).hasSize(4);
      for (int i = 0; i < points.size(); i++) {
        Map<String, String> result = results.get(i);
        assertThat(points.get(i).remove("folder")).startsWith("jobs/");
        assertThat(points.get(i)).containsKey("weightedSpeedupOverBaseline");
        assertThat(result).containsAtLeastEntriesIn(points.get(i));
        assertThat(bars.get(i % 2))
            .containsAtLeast(
                "mix",
                result.get("mix"),
                result.get("core.frequency") + " (J·s)",
                result.get("chip.power.measuredEdp"));
      }
    }
  }

  @Test
  void savedMeansAreThoseOfMeansCsv() throws IOException {
    Map<String, String> means = rowsOf(study.out().resolve("means.csv")).get(1);
    try (Browser browser = open(study)) {
      browser.choose("[name=reference]", "nothing");

      Map<String, String> best = rowsOf(save(browser, "#designs [name=CSV]")).get(0);

      assertThat(best.remove("rank")).isEqualTo("1");
      assertThat(best.remove("core.frequency")).isEqualTo("3GHz");
      assertThat(best).containsKey("mixSpeedup");
      best.forEach(
          (name, figure) ->
              assertWithMessage(name)
                  .that(Double.parseDouble(figure) / Double.parseDouble(means.get(name)))
                  .isWithin(2e-9)
                  .of(1));
    }
  }

  @Test
  void aWorkloadsNameStaysTextInEveryExport() throws IOException {
    Path svg;
    try (Browser browser = open(study)) {
      assertThat(browser.texts("b")).isEmpty();
      assertThat(rowsOf(save(browser, "figure [name=CSV]")).get(0).get("mix"))
          .startsWith("'" + NAME);
      assertThat(Files.size(save(browser, "figure [name=PNG]"))).isGreaterThan(0);
      svg = save(browser, "figure [name=SVG]");
    }
    try (Browser browser = new Browser(svg)) {
      assertThat(browser.texts("parsererror, b")).isEmpty();
      assertThat(browser.text(".mark title")).startsWith(NAME);
    }
  }

  @Test
  void withoutABaselineTheFirstDesignServesAndALostReportGetsNoLink() throws IOException {
    SweepStudy plain = new SweepStudy(Files.createDirectory(folder.resolve("plain")));
    plain.sweep("vary.core.frequency = ['1GHz', '3GHz']\nmix.workloads = ['sort']").orFail();
    String job = Cli.json(plain.out().resolve("sweep.json")).at("/points/0/job").asText();
    Files.delete(plain.out().resolve("jobs/" + job + "/result/report.html"));
    Cli.run("sweep", "collect", plain.out()).orFail();

    try (Browser browser = open(plain)) {
      assertThat(browser.text(".leader"))
          .startsWith("Speed-up over the first design is highest for core.frequency = 3GHz");
      assertThat(browser.texts("#points td:first-child a")).containsExactly("2");

      browser.click("#designs a");
      browser.await("document.querySelector('h1').textContent === 'sort'");
    }
  }
}
