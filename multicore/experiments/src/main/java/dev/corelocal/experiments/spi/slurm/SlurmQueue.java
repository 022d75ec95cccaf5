package dev.corelocal.experiments.spi.slurm;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Lists;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.sweep.Job;
import dev.corelocal.experiments.spi.sweep.SweepFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A sweep's open tasks, and what Slurm said of them at one moment. Immutable. */
public final class SlurmQueue {
  /** Keeps a list of names well below the limit on an argument's length. */
  private static final int NAMES_AT_ONCE = 1000;

  private final List<Task> tasks;

  /** By a submission's name and a task's index, or by the name alone for all its other tasks. */
  private final Map<String, TaskState> states = new HashMap<>();

  private final Set<Job> liveJobs;

  /** Asks about these tasks. One that is closed counts only if Slurm has queued it again. */
  private SlurmQueue(List<Task> open, List<Task> closed) throws IOException, InterruptedException {
    ask(submissionsOf(Stream.concat(open.stream(), closed.stream()).toList()));
    List<Task> requeued = closed.stream().filter(task -> !stateOf(task).hasEnded()).toList();
    for (Task task : requeued) {
      task.reopen();
    }
    tasks = Stream.concat(open.stream(), requeued.stream()).toList();
    liveJobs = jobsOf(live());
  }

  private void ask(List<Submission> submissions) throws IOException, InterruptedException {
    List<String> names = submissions.stream().map(Submission::name).toList();
    for (List<String> some : Lists.partition(names, NAMES_AT_ONCE)) {
      List<String> arguments =
          List.of(
              "--noheader",
              "--all",
              "--array",
              "--states=all",
              "--format=%j|%K|%T|%r",
              "--name=" + String.join(",", some));
      SlurmCommand.SQUEUE.run(arguments).lines().forEach(this::note);
    }
  }

  private void note(String line) {
    String[] fields = line.strip().split("\\|", 4);
    if (fields.length == 4) {
      String key = fields[0] + (fields[1].matches("\\d+") ? "_" + fields[1] : "");
      states.put(key, new TaskState(fields[2], fields[3]));
    }
  }

  /** Asks about a folder's tasks. If it has no open ones, Slurm need not be there. */
  public static SlurmQueue of(SweepFolder folder) throws IOException, InterruptedException {
    List<Task> open = new ArrayList<>();
    List<Task> closed = new ArrayList<>();
    boolean hasSlurm = SlurmCommand.SQUEUE.isInstalled();
    for (Submission submission : Submission.allIn(folder)) {
      for (Task task : submission.tasks()) {
        if (task.isOpen()) {
          open.add(task);
        } else if (hasSlurm && !task.unfinishedJobs().isEmpty()) {
          closed.add(task);
        }
      }
    }
    return new SlurmQueue(open, closed);
  }

  static SlurmQueue of(List<Task> open) throws IOException, InterruptedException {
    return new SlurmQueue(open, List.of());
  }

  static Set<Job> jobsOf(List<Task> tasks) {
    return tasks.stream().flatMap(task -> task.jobs().stream()).collect(toSet());
  }

  static List<Submission> submissionsOf(List<Task> tasks) {
    return tasks.stream().map(Task::submission).distinct().toList();
  }

  List<Task> tasks() {
    return tasks;
  }

  TaskState stateOf(Task task) {
    String name = task.submission().name();
    return states.getOrDefault(
        name + "_" + task.index(), states.getOrDefault(name, TaskState.FORGOTTEN));
  }

  boolean knows(Submission submission) {
    return states.keySet().stream().anyMatch(key -> key.startsWith(submission.name()));
  }

  /** Returns the tasks that may yet write: those that are queued, running or ending. */
  List<Task> live() {
    return tasks.stream().filter(task -> !stateOf(task).hasEnded()).toList();
  }

  /** Returns the live tasks that will run no further job, unless Slurm queues them again. */
  List<Task> ending() {
    return live().stream()
        .filter(task -> stateOf(task).isEnding() || task.submission().isCancelled())
        .toList();
  }

  /** Records the jobs of each killed task as failed, and those of each queued one as pending. */
  public void recordEnds() throws IOException {
    for (Task task : tasks) {
      TaskState state = stateOf(task);
      boolean mayBeOnItsWay =
          state.equals(TaskState.FORGOTTEN) && task.submission().jobId().isEmpty();
      if (state.hasEnded() && !mayBeOnItsWay && !awaitsResults(task)) {
        recordEnd(task);
      } else if (state.isQueued()) {
        for (Job job : task.jobs()) {
          job.clearFailure();
        }
      }
    }
  }

  /** Whether a task has succeeded, though a network file system does not yet show that here. */
  boolean awaitsResults(Task task) {
    return stateOf(task).hasSucceeded() && !task.pendingJobs().isEmpty();
  }

  void recordEnd(Task task) throws IOException {
    if (task.isOpen() && !task.submission().isCancelled()) {
      for (Job job : task.pendingJobs()) {
        if (!liveJobs.contains(job)) {
          job.fail(task.failure(stateOf(task)));
        }
      }
    }
    task.close();
  }

  /** Cancels the live tasks, whose jobs stay pending. Returns how many there are. */
  public int cancel() throws IOException, InterruptedException {
    recordEnds();
    List<Submission> submissions = submissionsOf(live());
    for (Submission submission : submissions) {
      submission.markCancelled();
    }
    for (Submission submission : submissions) {
      submission.cancel();
    }
    return live().size();
  }

  /** Returns a line such as {@code Slurm has 5 tasks: 3 queued, 2 running}, if it has any. */
  public Optional<String> summary() {
    List<Task> live = live();
    Map<String, Long> counts =
        live.stream()
            .collect(groupingBy(task -> stateOf(task).toString(), TreeMap::new, counting()));
    String parts =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(joining(", "));
    return live.isEmpty()
        ? Optional.empty()
        : Optional.of("Slurm has " + Summary.counted(live.size(), "task") + ": " + parts);
  }
}
