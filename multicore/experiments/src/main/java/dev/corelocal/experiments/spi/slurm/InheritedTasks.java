package dev.corelocal.experiments.spi.slurm;

import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.sweep.Job;
import dev.corelocal.experiments.spi.sweep.SweepFolder;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The tasks of earlier commands that may still write to the jobs that a sweep wants.
 *
 * @param ending those of them that Slurm has stopped, and is slow to clear up after
 * @param cancelled the submissions that had been cancelled before this command
 */
record InheritedTasks(List<Task> live, Set<Task> ending, Set<Submission> cancelled) {
  static final InheritedTasks NONE = new InheritedTasks(List.of(), Set.of(), Set.of());

  private static final long PAUSE_MILLIS = 1000;

  /** Finds them, and closes what else is left of earlier commands. */
  static InheritedTasks takeOver(SweepFolder folder, Set<Job> wanted, Consumer<String> log)
      throws IOException, InterruptedException {
    for (Submission submission : Submission.allIn(folder)) {
      submission.awaitSbatch();
    }
    SlurmQueue first = SlurmQueue.of(folder);
    List<Submission> cancelled =
        SlurmQueue.submissionsOf(first.live()).stream().filter(Submission::isCancelled).toList();
    for (Submission submission : cancelled) {
      // The command that marked it may not have lived to tell Slurm.
      submission.cancel();
    }
    SlurmQueue queue = awaitEnding(first, wanted, log);
    closeEnded(queue);
    return new InheritedTasks(
        having(wanted, queue.live()),
        Set.copyOf(having(wanted, queue.ending())),
        Set.copyOf(cancelled));
  }

  /** Gives the tasks that are ending as long as that should take. On a dead node it takes hours. */
  private static SlurmQueue awaitEnding(SlurmQueue first, Set<Job> wanted, Consumer<String> log)
      throws IOException, InterruptedException {
    List<Task> ending = having(wanted, first.ending());
    if (ending.isEmpty()) {
      return first;
    }
    log.accept("Waiting for " + Summary.counted(ending.size(), "earlier task") + " to end");
    Duration patience = ClusterLimits.ask().killWait().multipliedBy(2);
    Instant deadline = Instant.now().plus(patience);
    SlurmQueue queue;
    do {
      Thread.sleep(PAUSE_MILLIS);
      queue = SlurmQueue.of(first.tasks());
    } while (!having(wanted, queue.ending()).isEmpty() && Instant.now().isBefore(deadline));
    return queue;
  }

  private static void closeEnded(SlurmQueue queue) throws IOException {
    for (Task task : queue.tasks()) {
      if (queue.stateOf(task).hasEnded()) {
        task.close();
      }
    }
    for (Submission submission : SlurmQueue.submissionsOf(queue.tasks())) {
      if (submission.jobId().isEmpty() && !queue.knows(submission)) {
        submission.withdraw();
      }
    }
  }

  private static List<Task> having(Set<Job> wanted, List<Task> tasks) {
    return tasks.stream().filter(task -> !Collections.disjoint(wanted, task.jobs())).toList();
  }

  /** Returns the jobs of a task that has ended whose last try came before this command. */
  List<Job> dueAgain(Task task, TaskState end) {
    if (ending.contains(task)) {
      return task.unfinishedJobs();
    }
    return end.hasExitedWithFailure() && live.contains(task) ? task.pendingJobs() : List.of();
  }
}
