package dev.corelocal.benchmarks;

import dev.corelocal.chip.BuiltInPrograms;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The benchmarks, in the order of the performance page. */
final class Suite {
  private static final String MIPS = " MIPS";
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
        Benchmark.ratio(
            "mix",
            "8 cores, built-in mix, auto over sequential",
            chip("auto", 3_000_000, BuiltInPrograms.NAMES),
            chip("sequential", 3_000_000, BuiltInPrograms.NAMES)),
        Benchmark.of(
            "detailed",
            "One detailed core, modern preset",
            MIPS,
            uniprocessor("modern", 2_000_000)),
        Benchmark.of(
            "simplescalar",
            "One detailed core, simplescalar preset",
            MIPS,
            uniprocessor("simplescalar", 2_000_000)),
        Benchmark.of("functional", "Functional mode", MIPS, uniprocessor("functional", 30_000_000)),
        Benchmark.of(
            "woven",
            "One detailed core, woven time over plain",
            "x",
            onPrograms(WeavingTrial.class, plainJar.toString(), 1_500_000)),
        Benchmark.ratio(
            "compile",
            "Compiling 1,000 classes, woven time over plain",
            compiler("plain"),
            compiler("woven")));
  }

  private Jvm chip(String mode, long instructions, List<String> workloads) {
    List<String> arguments = new ArrayList<>(workloads);
    arguments.addAll(
        List.of("run.mode=" + mode, FAST_FORWARD, "run.instructions=" + scaled(instructions)));
    return Jvm.running(ChipTrial.class, arguments);
  }

  private Jvm uniprocessor(String kind, long instructions) {
    return onPrograms(UniprocessorTrial.class, kind, instructions).preferring(plainJar);
  }

  private Jvm onPrograms(Class<?> trial, String firstArgument, long instructions) {
    List<String> arguments = new ArrayList<>(List.of(firstArgument, scaled(instructions)));
    arguments.addAll(programs);
    return Jvm.running(trial, arguments);
  }

  private Jvm compiler(String build) {
    return Jvm.running(CompileTrial.class, List.of(build, scaled(1000)));
  }

  private String scaled(long instructions) {
    return Long.toString(Math.max(1, Math.round(instructions * scale)));
  }
}
