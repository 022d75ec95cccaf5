package dev.corelocal.benchmarks;

import static dev.corelocal.benchmarks.Contestants.MIX;

import dev.corelocal.benchmarks.trials.EstimateTrial;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The speed-up of a large {@code server} chip: measured on this host, and estimated for others. */
record LargeHostSuite(Contestants contestants) {
  private static final int CORES = 256;
  private static final long INSTRUCTIONS = 100_000;

  /** A slice for each 8 cores, with 2 MiB of the L3 for each core. */
  private static final List<String> SETTINGS =
      List.of(
          "preset=server", "l3.size=512MiB", "l3.banks=256", "l3.mshrs=4096", "memory.channels=32");

  List<Benchmark> all() {
    return List.of(new Benchmark("scaling", scaling()), new Benchmark("estimate", estimate()));
  }

  private List<String> chip() {
    List<String> arguments = new ArrayList<>(contestants.measuring(INSTRUCTIONS, MIX));
    arguments.addAll(SETTINGS);
    arguments.add("run.copies=" + contestants.scaled(CORES / MIX.size()));
    return arguments;
  }

  private List<Row> scaling() {
    ColdRun run = ColdRun.of(contestants.launcher(), chip());
    int cpus = Math.min(Runtime.getRuntime().availableProcessors(), CORES);
    List<Row> rows = new ArrayList<>();
    IntStream.concat(IntStream.iterate(2, it -> it < cpus, it -> 2 * it), IntStream.of(cpus))
        .forEach(
            threads ->
                rows.add(
                    Row.coldSpeedUp(
                        "256 cores of server on " + threads + " CPUs",
                        run.with("--host-threads=" + threads),
                        run.sequential())));
    rows.add(Row.seconds("  sequential itself", run.sequential()));
    return rows;
  }

  private List<Row> estimate() {
    Jvm trial = contestants.jvm(EstimateTrial.class, contestants.scaled(8)).with(chip());
    List<Row> rows = new ArrayList<>();
    rows.add(
        Row.of(
            "256 cores of server, work between rounds", "%", trial, EstimateTrial.BARRIER_PERCENT));
    rows.add(Row.of("  in all slices", "%", trial, EstimateTrial.SLICES_PERCENT));
    rows.add(
        Row.of(
            "  in each window's slowest slice", "%", trial, EstimateTrial.SLOWEST_SLICE_PERCENT));
    rows.add(Row.of("  a crossing between CPUs", " ns", trial, EstimateTrial.CROSSING_NANOS));
    for (int cpus : EstimateTrial.CPUS) {
      rows.add(
          Row.of("  estimate for " + cpus + " CPUs", "x", trial, EstimateTrial.speedUpOn(cpus)));
    }
    return rows;
  }
}
