package dev.corelocal.benchmarks;

import dev.corelocal.chip.BuiltInPrograms;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The benchmarks, in the order of the performance page. */
final class Suite {
  private static final String FAST_FORWARD = "run.fast_forward=3M";

  private final Path plainJar;
  private final List<String> programs = new ArrayList<>();
  private final double scale;

  /** Puts the programs in {@code scratch}. {@code scale} multiplies every run's length. */
  Suite(Path checkout, Path scratch, double scale) throws IOException {
    this.plainJar = checkout.resolve("legacy-uniproc/target/uniproc.jar");
    this.scale = scale;
    for (String name : BuiltInPrograms.NAMES) {
      programs.add(BuiltInPrograms.extract(name, scratch).toString());
    }
  }

  List<Benchmark> all() {
    return List.of(
        new Benchmark(
            "mix",
            "8 cores, built-in mix, auto over sequential",
            chip("auto", 2_000_000, BuiltInPrograms.NAMES),
            chip("sequential", 2_000_000, BuiltInPrograms.NAMES)),
        new Benchmark(
            "detailed",
            "One detailed core, modern preset",
            uniprocessor("modern", 3_000_000),
            null),
        new Benchmark(
            "simplescalar",
            "One detailed core, simplescalar preset",
            uniprocessor("simplescalar", 3_000_000),
            null),
        new Benchmark(
            "functional", "Functional mode", uniprocessor("functional", 30_000_000), null));
  }

  private Jvm chip(String mode, long instructions, List<String> workloads) {
    List<String> arguments = new ArrayList<>(workloads);
    arguments.addAll(
        List.of("run.mode=" + mode, FAST_FORWARD, "run.instructions=" + scaled(instructions)));
    return Jvm.running(ChipTrial.class, arguments);
  }

  private Jvm uniprocessor(String kind, long instructions) {
    List<String> arguments = new ArrayList<>(List.of(kind, scaled(instructions)));
    arguments.addAll(programs);
    return Jvm.running(UniprocessorTrial.class, arguments).preferring(plainJar);
  }

  private String scaled(long instructions) {
    return Long.toString(Math.max(1, Math.round(instructions * scale)));
  }
}
