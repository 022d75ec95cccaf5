package dev.corelocal.experiments.internal.page;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Groups of bars, each with a bar of every series. It is not thread-safe. */
public final class GroupChart extends Chart {
  private final List<Map<String, Object>> series = new ArrayList<>();

  /** Creates a chart with an empty group for each label. */
  public GroupChart(String title, List<String> labels, Axis lengths) {
    super("groups", title, lengths);
    data.put("labels", labels);
    data.put("series", series);
  }

  /** Adds a bar to every group, with a length for each. */
  public GroupChart series(String name, double[] lengths) {
    series.add(ImmutableMap.of("name", name, "values", lengths));
    return this;
  }

  /** Draws a dashed line across the bars, such as at 1 for ratios. */
  public GroupChart reference(double value) {
    data.put("reference", value);
    return this;
  }
}
