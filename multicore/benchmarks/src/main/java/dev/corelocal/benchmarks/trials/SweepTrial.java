package dev.corelocal.benchmarks.trials;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.corelocal.chip.spi.workload.BuiltInPrograms;
import dev.corelocal.experiments.spi.sweep.Job;
import dev.corelocal.experiments.spi.sweep.LocalBackend;
import dev.corelocal.experiments.spi.sweep.Plan;
import dev.corelocal.experiments.spi.sweep.Sweep;
import dev.corelocal.experiments.spi.sweep.SweepFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** A JVM that times whole sweeps of the built-in mix, which have two points for each CPU. */
public final class SweepTrial {
  /** As many jobs at a time as there are CPUs, on one thread each. */
  public static final String SIDE_BY_SIDE = "side-by-side";

  /** One job at a time, on every CPU. */
  public static final String IN_TURN = "in-turn";

  private static final int CPUS = Runtime.getRuntime().availableProcessors();
  private static final int POINTS = 2 * CPUS;

  private static final String PLAN =
      """
      run = { fast_forward = %1$s, instructions = %1$s, solo = false }
      vary.l2.latency = %2$s
      mix.workloads = ["%3$s"]
      """;

  private SweepTrial() {}

  /** Takes one of the two ways, and the instructions to measure on each core. */
  public static void main(String[] args) throws Exception {
    OptionalInt jobs = OptionalInt.of(args[0].equals(IN_TURN) ? 1 : CPUS);
    LocalBackend backend = new LocalBackend(CPUS, jobs, OptionalLong.empty(), line -> {});
    List<Integer> latencies = IntStream.range(12, 12 + POINTS).boxed().toList();
    Path scratch = Files.createTempDirectory("corelocal");
    try {
      Path plan = scratch.resolve("plan.toml");
      Files.writeString(
          plan, PLAN.formatted(args[1], latencies, String.join("\", \"", BuiltInPrograms.NAMES)));
      Path out = scratch.resolve("out");
      Trial.ofRepeated(() -> pointsPerSecond(plan, out, backend))
          .with(Trial.DIGEST, Files.readString(out.resolve("results.csv")).hashCode())
          .print();
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static double pointsPerSecond(Path plan, Path out, LocalBackend backend)
      throws Exception {
    if (Files.exists(out)) {
      MoreFiles.deleteRecursively(out, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    long startNanos = System.nanoTime();
    long finished =
        new Sweep(Plan.read(plan), new SweepFolder(out))
            .run(backend)
            .status()
            .count(Job.State.FINISHED);
    if (finished != POINTS) {
      throw new IllegalStateException("only " + finished + " points finished");
    }
    return POINTS * 1e9 / (System.nanoTime() - startNanos);
  }
}
