package dev.corelocal.experiments.spi.slurm;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How much a cluster takes.
 *
 * @param arrayTasks the most tasks in one array, which is 0 if arrays are turned off
 * @param queuedTasks the most tasks of all users together
 * @param killWait how long a task has between SIGTERM and SIGKILL
 */
record ClusterLimits(int arrayTasks, int queuedTasks, Duration killWait) {
  static ClusterLimits ask() throws IOException, InterruptedException {
    return parse(SlurmCommand.SCONTROL.run(List.of("show", "config")));
  }

  /** Reads what {@code scontrol show config} prints. What it lacks has Slurm's default. */
  static ClusterLimits parse(String configuration) {
    int indexes = number(configuration, "^MaxArraySize *= *", 1001);
    return new ClusterLimits(
        Math.min(indexes, number(configuration, "^SchedulerParameters.*max_array_tasks=", indexes)),
        number(configuration, "^MaxJobCount *= *", 10_000),
        Duration.ofSeconds(number(configuration, "^KillWait *= *", 30)));
  }

  private static int number(String configuration, String prefix, int byDefault) {
    Matcher matcher = Pattern.compile("(?mi)" + prefix + "(\\d{1,18})").matcher(configuration);
    return matcher.find() ? Ints.saturatedCast(Long.parseLong(matcher.group(1))) : byDefault;
  }

  boolean hasArrays() {
    return arrayTasks > 0;
  }

  /** Returns how many jobs a task must take, if half of the queue is left to other users. */
  int jobsPerTask(int jobs, int least) {
    return Math.max(
        least, IntMath.divide(jobs, Math.max(1, queuedTasks / 2), RoundingMode.CEILING));
  }

  /** Deals jobs to tasks, and those to arrays. */
  <T> List<List<List<T>>> arrange(List<T> jobs, int leastJobsPerTask) {
    return Lists.partition(
        Lists.partition(jobs, jobsPerTask(jobs.size(), leastJobsPerTask)), Math.max(1, arrayTasks));
  }
}
