package dev.corelocal.experiments.internal.page;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.corelocal.experiments.internal.page.EveryChart.GRID;
import static dev.corelocal.experiments.internal.page.EveryChart.GROUPS;
import static dev.corelocal.experiments.internal.page.EveryChart.LINES;
import static dev.corelocal.experiments.internal.page.EveryChart.NAME;
import static dev.corelocal.experiments.internal.page.EveryChart.STACKS;
import static dev.corelocal.experiments.internal.page.EveryChart.TILES;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Browser;
import dev.corelocal.testing.Campaign;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that a chart's buttons save. */
@Campaign
class SavedFigureBrowserTest {
  private static final String CLIPPED_TEXTS =
      """
      [...document.querySelectorAll('text')].filter(text => {
        const [box, all] = [text, document.documentElement].map(it => it.getBoundingClientRect());
        return box.left < -1 || box.top < -1 || box.right > all.right + 1 || box.bottom > all.bottom + 1;
      }).map(text => text.textContent)
      """;

  /** Each swatch's colour, and the strokes of its hatching. */
  private static final String SWATCHES =
      """
      [...document.querySelectorAll('.legend rect')].map(swatch => {
        const fill = swatch.getAttribute('fill');
        const pattern = fill.startsWith('url') && document.querySelector(fill.slice(4, -1));
        return pattern ? [pattern.firstChild.getAttribute('fill'), pattern.lastChild.getAttribute('d')] : [fill, ''];
      })
      """;

  @TempDir Path folder;

  private Path save(Browser browser, String figure, String format) throws IOException {
    return browser.download(folder, () -> browser.click(figure + " [name=" + format + "]"));
  }

  @Test
  void everySvgStandsAloneInAColumnWithItsTitleAxesAndLegend() throws IOException {
    Map<Path, List<String>> wanted = new LinkedHashMap<>();
    try (Browser browser = EveryChart.open(folder)) {
      browser.preferDark();
      wanted.put(save(browser, LINES, "SVG"), List.of("Lines", "Time (s)", "Power (W)", "half"));
      wanted.put(save(browser, GRID, "SVG"), List.of("Grid", "Time (s)", "Power (W)", "half"));
      wanted.put(save(browser, STACKS, "SVG"), List.of("Stacks", "Power (nW)", "dynamic"));
      wanted.put(save(browser, GROUPS, "SVG"), List.of("Groups", "Power (W)", "s11"));
      wanted.put(save(browser, TILES, "SVG"), List.of("Tiles", "K", "350"));
    }

    for (Map.Entry<Path, List<String>> file : wanted.entrySet()) {
      try (Browser svg = new Browser(file.getKey())) {
        assertThat(svg.texts("text")).containsAtLeastElementsIn(file.getValue());
        assertThat(svg.texts("text")).contains(NAME);
        assertThat(svg.texts("parsererror, b, script, a")).isEmpty();
        assertThat(svg.evaluate(CLIPPED_TEXTS)).isEmpty();
        String points = "parseFloat(getComputedStyle(it).fontSize) * it.getScreenCTM().a * 72 / 96";
        assertThat(
                svg.evaluate("(it => " + points + ")(document.querySelector('text'))").asDouble())
            .isWithin(0.05)
            .of(8);
      }
      assertThat(Files.readString(file.getKey())).contains("width=\"3.333in\"");
      assertThat(Files.readString(file.getKey())).doesNotContain("#14181d");
    }
  }

  @Test
  void inGreyAnyTwoSeriesDifferInHatchingOrLightnessOrMarker() throws IOException {
    Path bars;
    Path lines;
    try (Browser browser = EveryChart.open(folder)) {
      bars = save(browser, GROUPS, "SVG");
      lines = save(browser, LINES, "SVG");
    }

    try (Browser svg = new Browser(bars)) {
      JsonNode swatches = svg.evaluate(SWATCHES);
      assertThat(swatches).hasSize(EveryChart.SERIES);
      for (int i = 0; i < swatches.size(); i++) {
        for (int j = 0; j < i; j++) {
          if (swatches.get(i).get(1).equals(swatches.get(j).get(1))) {
            assertWithMessage("series %s and %s", j, i)
                .that(Math.abs(greyOf(swatches.get(i).get(0)) - greyOf(swatches.get(j).get(0))))
                .isGreaterThan(0.25);
          }
        }
      }
    }
    try (Browser svg = new Browser(lines)) {
      String markerShapes =
          "new Set([...document.querySelectorAll('[clip-path] .line + path')]"
              + ".map(it => it.getAttribute('d').match(/m.*?z/)[0])).size";
      assertThat(svg.evaluate(markerShapes).asInt()).isEqualTo(2);
    }
  }

  /** Returns the luma of Rec. 601, from 0 to 1. */
  private static double greyOf(JsonNode colour) {
    int rgb = Integer.decode(colour.asText());
    return (0.299 * (rgb >> 16) + 0.587 * (rgb >> 8 & 255) + 0.114 * (rgb & 255)) / 255;
  }

  @Test
  void aPngHas600DotsToTheInchOfTheChosenWidth() throws IOException {
    try (Browser browser = EveryChart.open(folder)) {
      Path grid = save(browser, GRID, "PNG");
      browser.choose("header select", "two columns, 7 in");
      Path groups = save(browser, GROUPS, "PNG");

      assertThat(grid.getFileName().toString()).isEqualTo("grid.png");
      assertThat(ImageIO.read(groups.toFile()).getWidth()).isEqualTo(7 * 600);
      BufferedImage image = ImageIO.read(grid.toFile());
      assertThat(image.getWidth()).isEqualTo(2000);
      assertThat(image.getRGB(0, 0)).isEqualTo(0xffffffff);
      assertThat(image.getRGB(1000, image.getHeight() / 3)).isNotEqualTo(0xffffffff);

      ByteBuffer chunk = ByteBuffer.wrap(Files.readAllBytes(grid), 37, 17).slice();
      CRC32 check = new CRC32();
      check.update(chunk.slice(0, 13));
      assertThat(chunk.getInt(4) * 0.0254).isWithin(0.1).of(600);
      assertThat(chunk.getInt(13)).isEqualTo((int) check.getValue());
    }
  }

  @Test
  void everyCsvHasPlainNumbersAndNoFormula() throws IOException {
    String name = "\"'=1+1 <b>\"\"&";
    try (Browser browser = EveryChart.open(folder)) {
      assertThat(Files.readString(save(browser, LINES, "CSV")))
          .startsWith("Time (s)," + name + " (W)\",half (W)\n1,1,0.5\n");
      assertThat(Files.readString(save(browser, GRID, "CSV")))
          .startsWith("End: Time (s)," + name + " (W)\",half (W)\n1,1,0.5\n");
      assertThat(Files.readString(save(browser, STACKS, "CSV")))
          .isEqualTo("name,static (W),dynamic (W)\n" + name + "\",0.00000000125,\n");
      assertThat(Files.readString(save(browser, GROUPS, "CSV")))
          .containsMatch("\n\\Q" + name + "\\E\",1,2,3,.*\n.*,-0.3333333333\n");
      assertThat(Files.readString(save(browser, TILES, "CSV")))
          .endsWith("value (K)\n" + name + "\",0,0,0.002,0.001,350\n");
    }
  }
}
