package dev.corelocal.experiments.spi.sweep;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.run.HostShare;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Runs jobs in this process, so that all but the first find the simulator compiled.
 *
 * @param hostThreads for all jobs together
 * @param jobsAtOnce absent to choose
 * @param jobBytes the memory that a job needs, or absent to guess it
 * @param log takes a line for the choice, and one for each job that ends
 */
public record LocalBackend(
    int hostThreads, OptionalInt jobsAtOnce, OptionalLong jobBytes, Consumer<String> log)
    implements Backend {
  /** A guess, since nothing tells what a program will allocate. */
  private static final long BYTES_PER_PROGRAM = 128L << 20;

  @Override
  public void run(List<Job> pending) throws IOException, InterruptedException {
    JobPacking packing = pack(pending);
    log.accept("Running " + Summary.counted(pending.size(), "job") + ", " + packing);
    JobRunner runner = new JobRunner();
    runAll(pending, packing, runner);
    List<Job> crowded = new ArrayList<>();
    for (Job job : pending) {
      if (packing.jobsAtOnce() > 1 && JobRunner.lackedMemory(job)) {
        crowded.add(job);
      }
    }
    if (!crowded.isEmpty()) {
      JobPacking alone = JobPacking.of(1, hostThreads, "memory ran out");
      log.accept("Running " + Summary.counted(crowded.size(), "job") + " again, " + alone);
      runAll(crowded, alone, runner);
    }
  }

  private JobPacking pack(List<Job> jobs) throws IOException {
    if (jobsAtOnce.isPresent()) {
      return JobPacking.of(Math.min(jobsAtOnce.getAsInt(), jobs.size()), hostThreads, "as asked");
    }
    long mostBytes = BYTES_PER_PROGRAM;
    for (Job job : jobs) {
      mostBytes = Math.max(mostBytes, job.inputHashes().programs() * BYTES_PER_PROGRAM);
      mostBytes = Math.max(mostBytes, job.expectedHeapBytes());
    }
    return JobPacking.choose(
        jobs.size(), hostThreads, Runtime.getRuntime().maxMemory(), jobBytes.orElse(mostBytes));
  }

  private void runAll(List<Job> jobs, JobPacking packing, JobRunner runner)
      throws IOException, InterruptedException {
    // This may be a second try: with more memory, or in a task that Slurm has queued again.
    for (Job job : jobs) {
      job.clearFailure();
    }
    HostShare share =
        new HostShare(
            packing.threadsEach(), Runtime.getRuntime().maxMemory() / packing.jobsAtOnce());
    ExecutorService pool = Executors.newFixedThreadPool(packing.jobsAtOnce());
    try {
      CompletionService<Job> ends = new ExecutorCompletionService<>(pool);
      for (Job job : jobs) {
        var unused =
            ends.submit(
                () -> {
                  runner.run(job, share);
                  return job;
                });
      }
      for (int ended = 1; ended <= jobs.size(); ended++) {
        Job job = ends.take().get();
        if (job.state() != Job.State.PENDING) {
          log.accept("[%s/%s] %s %s".formatted(ended, jobs.size(), job.state(), job.folder()));
        }
      }
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      Throwables.throwIfInstanceOf(cause, IOException.class);
      throw new IllegalStateException(cause);
    } finally {
      pool.shutdownNow();
    }
  }
}
