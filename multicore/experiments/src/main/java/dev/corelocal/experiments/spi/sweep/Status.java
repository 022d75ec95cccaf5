package dev.corelocal.experiments.spi.sweep;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.output.Table;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How far a sweep's points had come at one moment. A job whose inputs have changed since it
 * finished is pending. Immutable.
 */
public final class Status {
  final SweepFolder folder;
  final Index index;
  private final Map<String, Job.State> states = new HashMap<>();
  private final Map<String, String> failures = new HashMap<>();
  private final ListMultimap<String, String> runWarnings = ArrayListMultimap.create();

  /** Why each job that is out of date is so. */
  private final Map<String, String> changes = new HashMap<>();

  private final boolean areInputsChecked;

  /** Without the plan's folder, all results are taken as they are. */
  Status(SweepFolder folder, Index index, Optional<Path> planFolder) throws IOException {
    this.folder = folder;
    this.index = index;
    areInputsChecked = planFolder.isPresent();
    Optional<InputCheck> check = planFolder.map(InputCheck::new);
    for (String name : index.jobs()) {
      Job job = folder.job(name);
      Job.State state = job.state();
      if (state == Job.State.FINISHED && check.isPresent()) {
        check.get().findChange(job, job.resultFolder()).ifPresent(it -> changes.put(name, it));
        state = changes.containsKey(name) ? Job.State.PENDING : state;
      }
      try {
        if (state == Job.State.FAILED) {
          failures.put(name, job.failure());
        } else if (state == Job.State.FINISHED) {
          runWarnings.putAll(name, job.warnings());
        }
      } catch (NoSuchFileException beingTriedAgain) {
        state = Job.State.PENDING;
      }
      states.put(name, state);
    }
  }

  /** Looks into a folder, where a sweep may be running. */
  public static Status of(SweepFolder folder) throws IOException {
    Index index = folder.index();
    return new Status(folder, index, index.findPlanFolder(folder));
  }

  Job.State stateOf(String job) {
    return requireNonNull(states.get(job));
  }

  /** A point has finished when its baselines have too. */
  Job.State stateOf(Index.Point point) {
    List<Job.State> all = point.jobs().stream().map(this::stateOf).toList();
    return Stream.of(Job.State.FAILED, Job.State.PENDING)
        .filter(all::contains)
        .findFirst()
        .orElse(Job.State.FINISHED);
  }

  /** Returns how many points are in a state. */
  public long count(Job.State state) {
    return index.points().stream().filter(point -> stateOf(point) == state).count();
  }

  /** Returns a row for each point. */
  public Table table() {
    Table table = new Table().column("point", "%d");
    index.factors().forEach(factor -> table.column(factor, "%s"));
    table.column("mix", "%s").column("status", "%s").column("folder", "%s");
    for (Index.Point point : index.points()) {
      List<Object> cells = new ArrayList<>(List.of(point.number()));
      cells.addAll(point.levels());
      cells.addAll(List.of(point.mix(), stateOf(point), SweepFolder.JOBS + "/" + point.job()));
      table.row(cells.toArray());
    }
    return table;
  }

  /** Says for each point that failed why it did. */
  public List<String> failures() {
    List<String> lines = new ArrayList<>();
    for (Index.Point point : index.points()) {
      for (String job : point.jobs()) {
        if (failures.containsKey(job)) {
          String who = job.equals(point.job()) ? "" : "a baseline of ";
          lines.add(who + index.describe(point) + " failed: " + failures.get(job));
          break;
        }
      }
    }
    return lines;
  }

  /** Returns the warnings of the finished points' runs, each once, with the points that gave it. */
  public List<String> runWarnings() {
    SetMultimap<String, Index.Point> points = LinkedHashMultimap.create();
    for (Index.Point point : index.points()) {
      runWarnings.get(point.job()).forEach(warning -> points.put(warning, point));
    }
    List<String> lines = new ArrayList<>();
    points.asMap().forEach((warning, which) -> lines.add(describe(which) + ": " + warning));
    return lines;
  }

  private String describe(Collection<Index.Point> points) {
    String first = index.describe(points.iterator().next());
    return points.size() == 1 ? first : first + " and " + (points.size() - 1) + " more";
  }

  /** Says which inputs have changed under finished points, or that nothing can tell. */
  public List<String> inputWarnings() {
    if (!areInputsChecked && states.containsValue(Job.State.FINISHED)) {
      String cause =
          index.planFolder().isEmpty()
              ? "an earlier release ran this sweep"
              : "the plan's folder is no longer " + index.planFolder();
      return List.of("cannot tell whether the inputs have changed, since " + cause);
    }
    Multiset<String> points = LinkedHashMultiset.create();
    for (Index.Point point : index.points()) {
      point.jobs().stream()
          .filter(changes::containsKey)
          .findFirst()
          .ifPresent(job -> points.add(requireNonNull(changes.get(job))));
    }
    return points.entrySet().stream()
        .map(
            change ->
                "%s, which puts %s out of date"
                    .formatted(change.getElement(), Summary.counted(change.getCount(), "point")))
        .toList();
  }

  /** Returns a line such as {@code 24 points: 20 finished, 1 failed, 3 pending}, with the jobs. */
  public String summary() {
    return "%s: %s finished, %s failed, %s pending (%s of %s finished)"
        .formatted(
            Summary.counted(index.points().size(), "point"),
            count(Job.State.FINISHED),
            count(Job.State.FAILED),
            count(Job.State.PENDING),
            Collections.frequency(states.values(), Job.State.FINISHED),
            Summary.counted(states.size(), "job"));
  }
}
