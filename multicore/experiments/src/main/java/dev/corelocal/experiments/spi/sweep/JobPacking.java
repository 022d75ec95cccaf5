package dev.corelocal.experiments.spi.sweep;

import dev.corelocal.experiments.spi.output.Summary;

/**
 * How jobs share a host. Jobs side by side never wait for each other, so they beat one parallel job
 * for as long as there are enough of them, and memory for them all.
 *
 * @param reason what limits the jobs at once, in words
 */
record JobPacking(int jobsAtOnce, int threadsEach, String reason) {
  static JobPacking choose(int jobs, int cpus, long memoryBytes, long jobBytes) {
    long room = Math.max(1, memoryBytes / jobBytes);
    if (room < Math.min(jobs, cpus)) {
      return of(
          (int) room,
          cpus,
          "%s MiB of memory hold no more jobs of %s MiB"
              .formatted(memoryBytes >> 20, jobBytes >> 20));
    }
    return jobs < cpus
        ? of(jobs, cpus, "there are fewer jobs than CPUs")
        : of(cpus, cpus, "there are jobs and memory for every CPU");
  }

  static JobPacking of(int jobsAtOnce, int cpus, String reason) {
    return new JobPacking(jobsAtOnce, Math.max(1, cpus / jobsAtOnce), reason);
  }

  @Override
  public String toString() {
    return "%s at a time, on %s each: %s"
        .formatted(jobsAtOnce, Summary.counted(threadsEach, "thread"), reason);
  }
}
