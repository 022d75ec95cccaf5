package dev.corelocal.experiments.internal.page;

import java.util.LinkedHashMap;
import java.util.Map;

/** A figure that the page's scripts draw. NaN stands for a missing value. It is not thread-safe. */
public abstract sealed class Chart permits BarChart, GridChart, GroupChart, LineChart, TileChart {
  /** What the script gets: strings, numbers, arrays of doubles, and lists and maps of these. */
  final Map<String, Object> data = new LinkedHashMap<>();

  boolean isWide;

  Chart(String kind, String title, Axis values) {
    data.put("kind", kind);
    data.put("title", title);
    data.put("axis", values.data());
  }

  /** Puts a remark below the title, on the page but not in a saved figure. */
  public final Chart caption(String text) {
    data.put("caption", text);
    return this;
  }

  /** Gives the chart the page's whole width. */
  public final Chart wide() {
    isWide = true;
    return this;
  }
}
