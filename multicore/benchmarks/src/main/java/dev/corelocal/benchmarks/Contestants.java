package dev.corelocal.benchmarks;

import dev.corelocal.benchmarks.trials.ChipTrial;
import dev.corelocal.benchmarks.trials.NetworkTrial;
import dev.corelocal.benchmarks.trials.UniprocessorTrial;
import dev.corelocal.chip.spi.workload.BuiltInPrograms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the JVMs that the benchmarks compare.
 *
 * @param scale multiplies every run's length
 */
record Contestants(Path checkout, double scale) {
  static final List<String> MIX = BuiltInPrograms.NAMES;
  static final long FAST_FORWARD = 3_000_000;

  private static final long WARM_UP_MILLIS = 4000;

  Jvm jvm(Class<?> trial, String... arguments) {
    return Jvm.running(trial, scaled(WARM_UP_MILLIS)).with(List.of(arguments));
  }

  /** Returns the arguments that measure this many instructions of each workload. */
  List<String> measuring(long instructions, List<String> workloads) {
    List<String> arguments = new ArrayList<>(workloads);
    arguments.add("run.fast_forward=" + scaled(FAST_FORWARD));
    arguments.add("run.instructions=" + scaled(instructions));
    return arguments;
  }

  Jvm chip(long instructions, List<String> workloads) {
    return jvm(ChipTrial.class).with(measuring(instructions, workloads));
  }

  /** Returns the whole command that measures this many instructions of each workload. */
  ColdRun run(long instructions, List<String> workloads) {
    return ColdRun.of(launcher(), measuring(instructions, workloads));
  }

  Launcher launcher() {
    return new Launcher(checkout);
  }

  /** Returns a whole run of montecarlo, with a thread on each core. */
  Jvm threaded(int cores, long samples) {
    return jvm(ChipTrial.class, "montecarlo 0 " + scaled(samples), "chip.cores=" + cores);
  }

  Jvm network(String model, int hopCycles, long cycles) {
    return jvm(NetworkTrial.class, model, Integer.toString(hopCycles), scaled(cycles));
  }

  /** Returns the plain build of the uniprocessor, which as yet has no workload. */
  Jvm uniprocessor(String kind) {
    return jvm(UniprocessorTrial.class, kind).preferring(plainJar());
  }

  Path plainJar() {
    return checkout.resolve("legacy-uniproc/target/uniproc.jar");
  }

  String scaled(long length) {
    return Long.toString(Math.max(1, Math.round(length * scale)));
  }
}
