package dev.corelocal.benchmarks;

import dev.corelocal.engine.spi.text.ShellWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The legacy model with marks alone against its plain loop, as whole cold processes. */
record PlainLoopSuite(Contestants contestants) {
  /** The cycles of all cores together, for which the plain loop takes about 15 s. */
  private static final long CORE_CYCLES = 36_000_000;

  private static final List<String> LIGHT = List.of("light");
  private static final List<String> MIXED = List.of("light", "heavy");
  private static final List<String> HEAVY = List.of("heavy");

  /** They need {@link LegacyModel#build} first. */
  List<Benchmark> all() {
    Sides light = sides(8, LIGHT);
    Sides mixed = sides(8, MIXED);
    Sides heavy = sides(8, HEAVY);
    Sides twoLight = sides(2, LIGHT);
    Sides twoMixed = sides(2, MIXED);
    return List.of(
        light.inDefaultMode("marks-light", "8 cores, light"),
        mixed.inDefaultMode("marks-mixed", "8 cores, mixed"),
        new Benchmark(
            "marks-sequential",
            Row.coldSlowdown(
                "8 cores, mixed, sequential: time over the plain loop's",
                mixed.marks.sequential(),
                mixed.plain)),
        mixed.with(
            "marks-step",
            "8 cores, mixed, --step",
            "--step",
            LegacyModel.PACKAGE + ".Pipeline.step"),
        heavy.inDefaultMode("marks-heavy", "8 cores, heavy"),
        twoLight.inDefaultMode("marks-2-light", "2 cores, light"),
        twoLight.with("marks-threads-light", "2 cores, light, threads", "--mode", "threads"),
        twoMixed.inDefaultMode("marks-2-mixed", "2 cores, mixed"),
        twoMixed.with("marks-threads-mixed", "2 cores, mixed, threads", "--mode", "threads"),
        sides(64, LIGHT).inDefaultMode("marks-64-light", "64 cores, light"),
        sides(64, MIXED).inDefaultMode("marks-64-mixed", "64 cores, mixed"),
        mixed.onOneCpu().inDefaultMode("marks-one-cpu", "8 cores, mixed, both on one CPU"));
  }

  /** The cores take the kinds of traffic in turn. */
  private Sides sides(int cores, List<String> kinds) {
    Launcher launcher = new Launcher(contestants.checkout());
    LegacyModel model = new LegacyModel(contestants.checkout());
    String cycles = contestants.scaled(CORE_CYCLES / cores);
    List<String> traffic =
        IntStream.range(0, cores).mapToObj(core -> kinds.get(core % kinds.size())).toList();
    List<String> plainArguments = new ArrayList<>(List.of(cycles));
    plainArguments.addAll(traffic);
    return new Sides(
        launcher.launch(
            model.wovenClasses().toString(),
            LegacyModel.PACKAGE + "." + LegacyModel.MAIN,
            traffic.stream().map(kind -> cycles + " " + kind).toList()),
        launcher.java(
            model.plainClasses().toString(),
            LegacyModel.PACKAGE + "." + PlainLoopSources.MAIN,
            new ShellWords(plainArguments, Optional.empty())));
  }

  /** One workload, both ways. */
  private record Sides(ColdLaunch marks, ColdCommand plain) {
    Sides onOneCpu() {
      return new Sides(marks.onOneCpu(), plain.onOneCpu());
    }

    Benchmark inDefaultMode(String name, String workload) {
      return new Benchmark(
          name,
          Row.coldSpeedUp(workload + ", auto, over the plain loop", marks, plain),
          Row.seconds("  the plain loop itself", plain));
    }

    Benchmark with(String name, String workload, String... options) {
      return new Benchmark(
          name, Row.coldSpeedUp(workload + ", over the plain loop", marks.with(options), plain));
    }
  }
}
