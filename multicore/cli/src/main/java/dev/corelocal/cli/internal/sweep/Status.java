package dev.corelocal.cli.internal.sweep;

import static java.util.Objects.requireNonNull;

import dev.corelocal.cli.internal.output.Table;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How far a sweep's points had come at one moment. Immutable. */
public final class Status {
  final SweepFolder folder;
  final Index index;
  private final Map<String, Job.State> states = new HashMap<>();
  private final Map<String, String> failures = new HashMap<>();

  Status(SweepFolder folder, Index index) throws IOException {
    this.folder = folder;
    this.index = index;
    for (String name : index.jobs()) {
      Job.State state = folder.job(name).state();
      try {
        if (state == Job.State.FAILED) {
          failures.put(name, folder.job(name).failure());
        }
      } catch (NoSuchFileException beingTriedAgain) {
        state = Job.State.PENDING;
      }
      states.put(name, state);
    }
  }

  /** Looks into a folder, where a sweep may be running. */
  public static Status of(SweepFolder folder) throws IOException {
    return new Status(folder, folder.index());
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

  /** Returns a line such as {@code 24 points: 20 finished, 1 failed, 3 pending}, with the jobs. */
  public String summary() {
    return "%s: %s finished, %s failed, %s pending (%s of %s finished)"
        .formatted(
            Sweep.counted(index.points().size(), "point"),
            count(Job.State.FINISHED),
            count(Job.State.FAILED),
            count(Job.State.PENDING),
            Collections.frequency(states.values(), Job.State.FINISHED),
            Sweep.counted(states.size(), "job"));
  }
}
