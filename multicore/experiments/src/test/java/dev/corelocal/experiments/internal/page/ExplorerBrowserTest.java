package dev.corelocal.experiments.internal.page;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Browser;
import dev.corelocal.testing.Campaign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sweep's page, with figures whose means can be worked out by hand. */
@Campaign
class ExplorerBrowserTest {
  private static final List<String> SIZES = List.of("512KiB", "2MiB");
  private static final List<String> POLICIES = List.of("lru", "ship");

  /**
   * For each design, the rates of the mixes a and b. Over the first, their means are 1, 2, 3, 6.
   */
  private static final double[] RATES = {1, 2, 1, 8, 9, 2, 4, 18};

  private static final double[] JOULES = {4e-3, 4e-3, 9e-4, 4e-4, 5e-3, 5e-3, 8e-3, Double.NaN};

  @TempDir Path folder;

  private static Explorer explorer(String... factors) {
    return new Explorer(List.of(factors))
        .metric("rate", new Axis("Rate", ""), Explorer.Goal.HIGHEST, "Use it for speed.")
        .metric("joules", new Axis("Energy", "J"), Explorer.Goal.LOWEST, "Use it for batteries.");
  }

  private static Explorer.Point point(
      int number, List<String> levels, String mix, int baseline, Double... values) {
    return new Explorer.Point(
        number,
        levels,
        mix,
        "finished",
        "jobs/" + number,
        Optional.of(number + ".html"),
        OptionalInt.of(baseline),
        List.of(values));
  }

  private Browser open(Explorer explorer) throws IOException {
    String html = new Page("Sweep", "").explorer(explorer).toHtml();
    return new Browser(Files.writeString(folder.resolve("report.html"), html));
  }

  private Browser openEightPoints() throws IOException {
    Explorer explorer = explorer("size", "policy");
    for (int i = 0; i < RATES.length; i++) {
      List<String> levels = List.of(SIZES.get(i / 4), POLICIES.get(i / 2 % 2));
      explorer.point(point(i + 1, levels, i % 2 == 0 ? "a" : "b", i % 2 + 1, RATES[i], JOULES[i]));
      Files.writeString(folder.resolve((i + 1) + ".html"), "<title>point " + (i + 1) + "</title>");
    }
    return open(explorer);
  }

  private String savedChart(Browser browser) throws IOException {
    return Files.readString(browser.download(folder, () -> browser.click("figure [name=CSV]")));
  }

  private static List<String> column(Browser browser, String table, int number) {
    return browser.texts(table + " td:nth-child(" + number + ")");
  }

  @Test
  void designsAreRankedByTheirGeometricMeansOverTheBaseline() throws IOException {
    try (Browser browser = openEightPoints()) {
      assertThat(browser.text(".leader"))
          .isEqualTo(
              "Rate is highest for size = 2MiB, policy = ship, at 6 times that of size = 512KiB,"
                  + " policy = lru.");
      assertThat(column(browser, "#designs", 4)).containsExactly("6", "3", "2", "1").inOrder();
      assertThat(savedChart(browser))
          .isEqualTo(
              """
              mix,"512KiB, lru","512KiB, ship","2MiB, lru","2MiB, ship"
              a,1,1,9,4
              b,1,4,1,9
              geomean,1,2,3,6
              """);
    }
  }

  @Test
  void theLowestEnergyLeadsAndADesignThatLacksAPointHasNoRank() throws IOException {
    try (Browser browser = openEightPoints()) {
      browser.choose("[name=metric]", "Energy");
      browser.choose("[name=reference]", "nothing");

      assertThat(browser.text(".leader"))
          .isEqualTo(
              "Energy is lowest for size = 512KiB, policy = ship, at 600 µJ."
                  + " 1 other design cannot be ranked.");
      assertThat(browser.text(".advice")).isEqualTo("Use it for batteries. Lower is better.");
      assertThat(column(browser, "#designs", 1)).containsExactly("1", "2", "3", "–").inOrder();
    }
  }

  @Test
  void axisGroupsReferenceAndOrderAreChosenByKeyboard() throws IOException {
    try (Browser browser = openEightPoints()) {
      browser.choose("[name=axis]", "size");
      browser.choose("[name=groups]", "policy");
      assertThat(savedChart(browser)).isEqualTo("size,lru,ship\n512KiB,1,2\n2MiB,3,6\n");

      browser.choose("[name=reference]", "512KiB, ship");
      browser.choose("[name=chart]", "bars, best first");
      assertThat(savedChart(browser)).isEqualTo("size,lru,ship\n2MiB,1.5,3\n512KiB,0.5,1\n");

      browser.choose("[name=mix]", "b");
      browser.choose("[name=chart]", "sorted curves");
      assertThat(savedChart(browser)).endsWith(",lru,ship\n1,0.25,1\n2,0.25,2.25\n");
      assertThat(browser.text("figure .remark")).contains("With mix = b.");

      browser.click("summary");
      browser.await("document.querySelectorAll('figure svg').length === 2");
      assertThat(browser.texts("h3")).contains("Energy by size and policy");
    }
  }

  @Test
  void aMeansBarShowsItsPointsAndAPointsBarOpensItsReport() throws IOException {
    try (Browser browser = openEightPoints()) {
      browser.tabTo(".mark");
      browser.press("End", "ArrowLeft");
      assertThat(browser.text(".readout")).isEqualTo("geomean · 2MiB, lru: 3");

      browser.press("Enter");
      browser.await("document.querySelectorAll('#points tbody tr').length === 2");
      browser.press("ArrowRight", "Enter");
      browser.await("document.title === 'point 6'");

      browser.evaluate("setTimeout(() => history.back(), 50)");
      browser.await("document.querySelector('[name=factor0]')?.value === '=2MiB'");
      assertThat(column(browser, "#points", 1)).containsExactly("5", "6");
    }
  }

  @Test
  void rowsAreSortedByValueAndFilteredByWords() throws IOException {
    try (Browser browser = openEightPoints()) {
      browser.click("#points th:nth-child(7) button");
      assertThat(String.join("", column(browser, "#points", 1))).isEqualTo("43125678");
      browser.press("Enter");
      assertThat(String.join("", column(browser, "#points", 1))).isEqualTo("75612348");
      browser.click("#points th:nth-child(2) button");
      assertThat(column(browser, "#points", 2).get(0)).isEqualTo("512KiB");

      browser.tabTo("#points input");
      browser.type("SHIP 2mib");
      assertThat(column(browser, "#points", 1)).containsExactly("7", "8");
      assertThat(browser.text("#points [role=status]")).isEqualTo("2 of 8 rows");
      browser.tabTo("#points a");
      browser.press("ArrowDown", "Enter");
      browser.await("document.title === 'point 8'");
    }
  }

  @Test
  void anAddressWithUnknownChoicesGetsTheDefaults() throws IOException {
    try (Browser browser = openEightPoints()) {
      browser.evaluate("location.hash = 'metric=gone&reference=99&factor0==1GiB&axis=x&mix==b'");

      browser.await("document.querySelectorAll('#points tbody tr').length === 4");
      assertThat(browser.text(".leader")).contains("policy = ship, at 9 times");
    }
  }

  @Test
  void aThousandPointsCanAllBeFoundSavedAndPrinted() throws IOException {
    Explorer explorer = explorer("rob");
    for (int i = 0; i < 1000; i++) {
      explorer.point(
          point(i + 1, List.of("r" + i / 100), "m" + i % 100, i % 100 + 1, i + 1.0, 1.0));
    }
    try (Browser browser = open(explorer)) {
      assertThat(browser.text(".leader")).contains("highest for rob = r9");
      assertThat(browser.texts(".legend")).hasSize(10);
      assertThat(browser.text("#points [role=status]")).isEqualTo("256 of 1000 rows");
      Path saved = browser.download(folder, () -> browser.click("#points [name=CSV]"));
      assertThat(Files.readAllLines(saved)).hasSize(1001);

      browser.evaluate(
          "addEventListener('beforeprint', () => window.rows = points.querySelectorAll('tr').length)");
      browser.print();
      assertThat(browser.evaluate("rows").asInt()).isEqualTo(1001);

      browser.click("#points input");
      browser.type("r9 m99");
      assertThat(column(browser, "#points", 1)).containsExactly("1000");
    }
  }
}
