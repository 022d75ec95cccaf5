package dev.corelocal.experiments.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;

/** The template, styles and scripts that go into a page. */
final class Assets {
  private Assets() {}

  static String template() throws IOException {
    return read("page.html");
  }

  static String styles() throws IOException {
    return read("page.css");
  }

  /** Returns the scripts as one, in which each comes after those that it needs as it starts. */
  static String scripts(boolean withExplorer) throws IOException {
    return scriptsIn(
            "base", "dom", "numbers", "themes", "drawing", "series", "axes", "legend", "csv")
        + scriptsIn("charts", "bars", "groups", "lines", "ramp", "grid", "tiles")
        + scriptsIn("figure", "marks", "zoom", "save", "figure", "table")
        + (withExplorer
            ? scriptsIn("sweep", "points", "choices", "pivot", "tables", "explorer")
            : "")
        + read("page.js");
  }

  private static String scriptsIn(String folder, String... names) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      text.append(read(folder + "/" + name + ".js")).append('\n');
    }
    return text.toString();
  }

  private static String read(String name) throws IOException {
    return Resources.toString(Resources.getResource(Assets.class, name), UTF_8);
  }
}
