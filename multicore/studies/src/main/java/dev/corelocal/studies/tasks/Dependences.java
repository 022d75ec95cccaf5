package dev.corelocal.studies.tasks;

import static java.util.stream.Collectors.joining;

import dev.corelocal.engine.plugin.InputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Counts what each task still waits for in one run. Not thread-safe. */
final class Dependences {
  private static final int MOST_NAMED_IN_CYCLE = 12;

  private final List<Task> tasks;
  private final int[] awaited;

  Dependences(List<Task> tasks) {
    this.tasks = tasks;
    awaited = tasks.stream().mapToInt(task -> task.predecessors.size()).toArray();
  }

  /** Returns the tasks with each after its predecessors, or throws with a cycle's names. */
  static List<Task> order(List<Task> tasks) {
    Dependences dependences = new Dependences(tasks);
    List<Task> order = new ArrayList<>(dependences.readyAtStart());
    for (int i = 0; i < order.size(); i++) {
      order.addAll(dependences.releasedBy(order.get(i)));
    }
    if (order.size() < tasks.size()) {
      throw new InputException(
          "the graph has a cycle, in which each task waits for the next: %s; remove one of these dependences"
              .formatted(dependences.describeCycle()));
    }
    return order;
  }

  List<Task> readyAtStart() {
    return tasks.stream().filter(task -> task.predecessors.isEmpty()).toList();
  }

  /** Notes the end of a task, and returns the tasks that waited for it alone. */
  List<Task> releasedBy(Task ended) {
    List<Task> released = new ArrayList<>();
    for (Task successor : ended.successors) {
      if (--awaited[successor.id()] == 0) {
        released.add(successor);
      }
    }
    return released;
  }

  /** Each task that is stuck waits for another that is, so following them must come round. */
  private String describeCycle() {
    Set<Task> path = new LinkedHashSet<>();
    Task task = firstStuck(tasks);
    while (path.add(task)) {
      task = firstStuck(task.predecessors);
    }
    List<Task> walked = List.copyOf(path);
    List<Task> cycle = walked.subList(walked.indexOf(task), walked.size());
    String names =
        cycle.stream().limit(MOST_NAMED_IN_CYCLE).map(Task::name).collect(joining(" -> "));
    return names + (cycle.size() > MOST_NAMED_IN_CYCLE ? " -> ... -> " : " -> ") + task;
  }

  private Task firstStuck(List<Task> among) {
    return among.stream().filter(task -> awaited[task.id()] > 0).findFirst().orElseThrow();
  }
}
