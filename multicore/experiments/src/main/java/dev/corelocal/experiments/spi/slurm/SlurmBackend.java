package dev.corelocal.experiments.spi.slurm;

import dev.corelocal.BadInputException;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.run.HostDemand;
import dev.corelocal.experiments.spi.sweep.Backend;
import dev.corelocal.experiments.spi.sweep.Job;
import dev.corelocal.experiments.spi.sweep.SweepFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Submits the jobs that Slurm does not have already. One thread uses it, under the folder's lock.
 *
 * @param waits whether to return only when they have ended
 * @param log takes a line for each submission, and for each change in the queue
 */
public record SlurmBackend(
    SweepFolder folder, SlurmSettings settings, boolean waits, Consumer<String> log)
    implements Backend {
  @Override
  public void run(List<Job> pending) throws IOException, InterruptedException {
    SlurmCommand.SBATCH.checkInstalled();
    SlurmEnvironment.notices(System.getenv().keySet()).forEach(log);
    Set<Job> wanted = Set.copyOf(pending);
    InheritedTasks inherited = InheritedTasks.takeOver(folder, wanted, log);
    Set<Job> taken = SlurmQueue.jobsOf(inherited.live());
    if (!taken.isEmpty()) {
      log.accept(
          "Slurm still has " + Summary.counted(inherited.live().size(), "task") + " of this sweep");
    }
    List<Task> own = submit(pending.stream().filter(job -> !taken.contains(job)).toList());
    if (waits) {
      TaskMonitor watch = new TaskMonitor(log);
      List<Job> dueAgain = watch.await(own, inherited);
      watch.await(
          submit(dueAgain.stream().filter(wanted::contains).distinct().toList()),
          InheritedTasks.NONE);
      adviseOnMemory(pending);
    } else if (!inherited.ending().isEmpty()) {
      log.accept("A completing task's jobs are not submitted; run the sweep again when it is gone");
    }
  }

  /** A job whose heap fills up asks for a JVM flag, which the task's own limit would override. */
  private void adviseOnMemory(List<Job> jobs) throws IOException {
    for (Job job : jobs) {
      if (job.state() == Job.State.FAILED && job.failure().contains("-Xmx")) {
        log.accept("A job's heap was full. On Slurm, raise --memory, which sets its size");
        return;
      }
    }
  }

  private List<Task> submit(List<Job> jobs) throws IOException, InterruptedException {
    // A task may have finished its job, and left the queue, since the job was found pending.
    List<Job> unfinished = jobs.stream().filter(job -> job.state() != Job.State.FINISHED).toList();
    if (unfinished.isEmpty()) {
      return List.of();
    }
    for (Job job : unfinished) {
      // An earlier task may have failed it since then, too.
      job.clearFailure();
    }
    ClusterLimits limits = ClusterLimits.ask();
    List<Job> plain = new ArrayList<>();
    List<Job> sampled = new ArrayList<>();
    List<HostDemand> demands = new ArrayList<>();
    for (Job job : unfinished) {
      Optional<HostDemand> demand = job.demand();
      (demand.isPresent() ? sampled : plain).add(job);
      demand.ifPresent(demands::add);
    }
    // Both kinds together keep within the queue's limit.
    int jobsPerTask = limits.jobsPerTask(unfinished.size(), settings.jobsPerTask());
    List<Task> tasks =
        submit(
            limits.arrange(plain, jobsPerTask),
            TaskSize.asAsked(settings),
            limits,
            unfinished.size());
    if (!sampled.isEmpty()) {
      TaskSize size =
          TaskSize.fitting(
              demands, settings, NodeSize.ask(settings.partition()), System.getenv().keySet());
      log.accept("Jobs with samples ask for " + size);
      tasks.addAll(submit(limits.arrange(sampled, jobsPerTask), size, limits, sampled.size()));
    }
    return tasks;
  }

  private List<Task> submit(
      List<List<List<Job>>> arrays, TaskSize size, ClusterLimits limits, int jobsLeft)
      throws IOException, InterruptedException {
    List<Task> tasks = new ArrayList<>();
    int submitted = 0;
    for (List<List<Job>> array : arrays) {
      Submission submission = Submission.create(folder, array);
      List<String> options = new ArrayList<>(settings.sbatchOptions(size));
      if (limits.hasArrays()) {
        options.add(settings.arrayOption(array.size()));
      }
      try {
        submission.submit(options, limits.hasArrays());
      } catch (IOException e) {
        throw refusal(jobsLeft - submitted, e);
      }
      int count = array.stream().mapToInt(List::size).sum();
      log.accept(
          "Submitted %s as Slurm job %s, with logs in %s"
              .formatted(
                  Summary.counted(count, "job"),
                  submission.jobId().orElse(submission.name()),
                  submission.folder()));
      submitted += count;
      tasks.addAll(submission.tasks());
    }
    return tasks;
  }

  private static BadInputException refusal(int jobsLeft, IOException cause) {
    return new BadInputException(
        """
        Slurm refused a submission, with %s still to submit:
        %s
        Nothing is lost. Mend the settings, or raise --jobs-per-task if you may queue no more \
        tasks, and run the sweep again"""
            .formatted(Summary.counted(jobsLeft, "job"), cause.getMessage()));
  }
}
