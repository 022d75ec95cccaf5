package dev.corelocal.experiments.internal.page;

import static com.google.common.truth.Truth.assertThat;
import static dev.corelocal.experiments.internal.page.EveryChart.GRID;
import static dev.corelocal.experiments.internal.page.EveryChart.LINES;
import static dev.corelocal.experiments.internal.page.EveryChart.NAME;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Browser;
import dev.corelocal.testing.Campaign;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader can do with any page. */
@Campaign
class PageBrowserTest {
  private static final String TEXT_COLOURS =
      "[getComputedStyle(document.body).color, document.querySelector('svg text').getAttribute('fill')]";

  @TempDir Path folder;

  /** Returns the first and the last tick of a figure's x axis. */
  private static List<Double> ends(Browser browser, String figure) {
    List<String> ticks = browser.texts(figure + " .x-tick");
    return List.of(Double.valueOf(ticks.get(0)), Double.valueOf(ticks.get(ticks.size() - 1)));
  }

  @Test
  void aDragOverOneTimeChartZoomsThemAll() throws IOException {
    try (Browser browser = EveryChart.open(folder)) {
      browser.drag(GRID + " image", 0.395, 0.605);

      assertThat(ends(browser, GRID)).containsExactly(40.0, 60.0);
      assertThat(ends(browser, LINES)).containsExactly(40.0, 60.0);
      Path saved = browser.download(folder, () -> browser.click(LINES + " [name=CSV]"));
      assertThat(Files.readAllLines(saved)).hasSize(1 + 21);

      browser.click(LINES + " .tools button");
      assertThat(ends(browser, GRID)).containsExactly(0.0, 100.0);
    }
  }

  @Test
  void keysMoveTheCursorZoomPanAndHideALine() throws IOException {
    try (Browser browser = EveryChart.open(folder)) {
      browser.tabTo(LINES + " .plot");
      browser.press("ArrowRight", "ArrowRight", "ArrowRight");
      assertThat(browser.text(LINES + " .readout"))
          .isEqualTo("3 s · " + NAME + ": 3 W · half: 1.5 W");
      assertThat(browser.text(GRID + " .readout")).endsWith("s: 3 W");

      browser.press("+");
      assertThat(ends(browser, GRID)).containsExactly(0.0, 50.0);
      browser.press("Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight");
      assertThat(ends(browser, GRID)).containsExactly(50.0, 100.0);
      browser.press("0");
      assertThat(ends(browser, LINES)).containsExactly(0.0, 100.0);

      browser.press("Tab", " ");
      assertThat(browser.texts("[aria-checked=false]:focus")).containsExactly(NAME);
      browser.tabTo(LINES + " [name=CSV]");
      assertThat(Files.readString(browser.download(folder, () -> browser.press("Enter"))))
          .startsWith("Time (s),half (W)\n");
    }
  }

  @Test
  void aTableSortsByQuantityAndNotByText() throws IOException {
    try (Browser browser = EveryChart.open(folder)) {
      browser.click("th:last-child button");

      assertThat(browser.texts("td:last-child"))
          .containsExactly("900 mW", "1.5 W", "1,200 W")
          .inOrder();
    }
  }

  @Test
  void darkModeHasLightTextAndPrintsBlackOnWhite() throws IOException {
    try (Browser browser = EveryChart.open(folder)) {
      browser.preferDark();
      int ground = ImageIO.read(new ByteArrayInputStream(browser.screenshot())).getRGB(2, 2);
      JsonNode onScreen = browser.evaluate(TEXT_COLOURS);
      browser.evaluate(
          """
          matchMedia('print').onchange = ({matches}) => matches && Object.assign(window, {
            printed: %s,
            buttons: [...document.querySelectorAll('figure button')].filter(it => it.checkVisibility()).length,
            hatches: document.querySelectorAll('pattern').length})
          """
              .formatted(TEXT_COLOURS));

      assertThat(new String(browser.print(), ISO_8859_1)).startsWith("%PDF");

      assertThat(ground & 0xffffff).isEqualTo(0x14181d);
      assertThat(onScreen.toString()).isEqualTo("[\"rgb(230, 234, 238)\",\"#e6eaee\"]");
      assertThat(browser.evaluate("printed").toString())
          .isEqualTo("[\"rgb(28, 39, 51)\",\"#000000\"]");
      assertThat(browser.evaluate("buttons").asInt()).isEqualTo(0);
      assertThat(browser.evaluate("hatches").asInt()).isGreaterThan(0);
      assertThat(browser.evaluate(TEXT_COLOURS)).isEqualTo(onScreen);
    }
  }

  @Test
  void at400PixelsNothingSticksOutAndNoChartIsShrunk() throws IOException {
    try (Browser browser = EveryChart.open(folder)) {
      browser.resize(400);

      assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt()).isAtMost(400);
      JsonNode scales =
          browser.evaluate("[...document.querySelectorAll('svg')].map(it => it.getScreenCTM().a)");
      assertThat(scales).hasSize(5);
      scales.forEach(scale -> assertThat(scale.asDouble()).isWithin(0.01).of(1));
    }
  }
}
