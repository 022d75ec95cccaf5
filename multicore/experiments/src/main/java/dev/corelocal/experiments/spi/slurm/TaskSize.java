package dev.corelocal.experiments.spi.slurm;

import dev.corelocal.experiments.spi.output.Summary;
import dev.corelocal.experiments.spi.run.HostDemand;
import dev.corelocal.experiments.spi.run.HostShare;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The CPUs and the memory that a task asks for.
 *
 * @param mebibytes absent to leave that to the cluster, or to the user's own options
 */
record TaskSize(int cpus, Optional<Long> mebibytes) {
  /** A larger task waits longer in the queue, and a sweep has many. */
  private static final int MOST_CPUS = 8;

  /** What a JVM needs beside its heap: this much, and a fifth of the rest. */
  static final int JVM_MEBIBYTES = 160;

  /** For the simulator's own tables, the report, and the translated code. */
  private static final long SHARED_HEAP_BYTES = 128L << 20;

  /** Returns the size for jobs that have no sample. */
  static TaskSize asAsked(SlurmSettings settings) {
    return new TaskSize(settings.cpus().orElse(1), settings.mebibytes());
  }

  /**
   * Returns the size for jobs with samples: a CPU for each region that can run at once, and memory
   * for those regions. Whatever the user has chosen stays.
   *
   * @param variables the names in the environment
   */
  static TaskSize fitting(
      List<HostDemand> jobs, SlurmSettings settings, NodeSize node, Set<String> variables) {
    boolean isMemoryKnown = node.mebibytes() > JVM_MEBIBYTES;
    long heapBytes =
        settings
            .mebibytes()
            .or(() -> isMemoryKnown ? Optional.of(node.mebibytes()) : Optional.empty())
            .map(mebibytes -> (((mebibytes - JVM_MEBIBYTES) * 4 / 5) << 20) - SHARED_HEAP_BYTES)
            .orElse(Long.MAX_VALUE);
    HostShare most = new HostShare(Math.min(MOST_CPUS, node.cpus()), heapBytes);
    int cpus =
        settings
            .cpus()
            .orElse(jobs.stream().mapToInt(job -> job.runsAtOnce(most)).max().orElseThrow());
    if (settings.hasMemory(variables) || !isMemoryKnown) {
      return new TaskSize(cpus, settings.mebibytes());
    }
    long bytes = cpus * jobs.stream().mapToLong(HostDemand::bytesEach).max().orElseThrow();
    long mebibytes = ((bytes + SHARED_HEAP_BYTES) >> 20) * 5 / 4 + JVM_MEBIBYTES;
    return new TaskSize(cpus, Optional.of(Math.min(mebibytes, node.mebibytes())));
  }

  @Override
  public String toString() {
    return Summary.counted(cpus, "CPU") + mebibytes.map(size -> " and " + size + " MiB").orElse("");
  }
}
