package dev.corelocal.studies.tasks;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.plugin.InputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** How long each kernel takes. Immutable. */
public final class KernelModel {
  private static final int MOST_NAMED = 8;

  private final SortedMap<String, KernelTime> times;

  /** Creates a model from the times by kernel. */
  public KernelModel(Map<String, KernelTime> times) {
    this.times = Collections.unmodifiableSortedMap(new TreeMap<>(times));
  }

  /**
   * Fits each kernel's times in some real runs. The scheduler's own cost, which is the median gap
   * between two tasks on one worker, counts as part of every task.
   */
  public static KernelModel fit(List<Schedule> runs) {
    double gapSeconds = medianGapSeconds(runs);
    Map<String, DoubleStream.Builder> samples = new HashMap<>();
    for (Schedule run : runs) {
      for (Span span : run.spans()) {
        samples
            .computeIfAbsent(span.task().kernel(), unused -> DoubleStream.builder())
            .add(span.seconds() + gapSeconds);
      }
    }
    Map<String, KernelTime> times = new HashMap<>();
    samples.forEach(
        (kernel, seconds) -> times.put(kernel, KernelTime.fit(seconds.build().toArray())));
    return new KernelModel(times);
  }

  /** Only a task that was ready when its worker came free shows a gap that is no wait. */
  private static double medianGapSeconds(List<Schedule> runs) {
    DoubleStream.Builder gaps = DoubleStream.builder();
    for (Schedule run : runs) {
      for (List<Span> row : run.spansByWorker()) {
        for (int i = 1; i < row.size(); i++) {
          long freeNanos = row.get(i - 1).endNanos();
          if (row.get(i).task().predecessors.stream()
              .allMatch(task -> run.spans().get(task.id()).endNanos() <= freeNanos)) {
            gaps.add((row.get(i).startNanos() - freeNanos) / 1e9);
          }
        }
      }
    }
    double[] seconds = gaps.build().toArray();
    return seconds.length == 0 ? 0 : StatUtils.percentile(seconds, 50);
  }

  /** Returns the times by kernel, in the order of the names. */
  public Map<String, KernelTime> times() {
    return times;
  }

  void checkCovers(TaskGraph graph) {
    List<String> missing =
        graph.tasks().stream()
            .filter(task -> task.ownTime == null && !times.containsKey(task.kernel()))
            .map(Task::kernel)
            .distinct()
            .limit(MOST_NAMED)
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          "no model for kernel %s; calibrate it, or give it or its tasks a time"
              .formatted(String.join(", ", missing)));
    }
  }

  /** Returns the time of a task whose graph the model covers. */
  KernelTime timeOf(Task task) {
    return task.ownTime != null ? task.ownTime : requireNonNull(times.get(task.kernel()));
  }
}
