package dev.corelocal.experiments.internal.page;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A sweep's points, which the page ranks, and charts as its reader chooses. It is not thread-safe.
 */
public final class Explorer {
  /** Which end of a metric is the better one. */
  public enum Goal {
    HIGHEST,
    LOWEST,
    NONE
  }

  /**
   * One mix under one design.
   *
   * @param levels one for each factor
   * @param folder where its files are
   * @param report the address of its own report, if it has one
   * @param baseline the number of the point that it is normalised to, if the plan has a baseline
   * @param values one for each metric, or NaN
   */
  public record Point(
      int number,
      List<String> levels,
      String mix,
      String status,
      String folder,
      Optional<String> report,
      OptionalInt baseline,
      List<Double> values) {}

  private final List<String> factors;
  private final List<Map<String, Object>> metrics = new ArrayList<>();
  private final List<Map<String, Object>> points = new ArrayList<>();

  /** Creates an explorer with no metrics and no points. It needs at least one of each. */
  public Explorer(List<String> factors) {
    this.factors = factors;
  }

  /**
   * Adds a metric. The page opens with the first.
   *
   * @param name its column in saved data
   * @param advice says what it is good for
   */
  public Explorer metric(String name, Axis axis, Goal goal, String advice) {
    Map<String, Object> metric = new LinkedHashMap<>(axis.data());
    metric.putAll(ImmutableMap.of("name", name, "goal", goal.name(), "advice", advice));
    metrics.add(metric);
    return this;
  }

  /** Adds a point. */
  public Explorer point(Point point) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("number", point.number());
    data.put("levels", point.levels());
    data.put("mix", point.mix());
    data.put("status", point.status());
    data.put("folder", point.folder());
    point.report().ifPresent(address -> data.put("report", address));
    point.baseline().ifPresent(number -> data.put("baseline", number));
    data.put("values", point.values());
    points.add(data);
    return this;
  }

  Map<String, Object> data() {
    return ImmutableMap.of("factors", factors, "metrics", metrics, "points", points);
  }
}
