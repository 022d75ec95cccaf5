package dev.corelocal.benchmarks;

import static dev.corelocal.benchmarks.Contestants.MIX;
import static dev.corelocal.benchmarks.trials.MemoryTrial.ALLOCATED_BYTES;
import static dev.corelocal.benchmarks.trials.MemoryTrial.INSTRUCTIONS;
import static dev.corelocal.benchmarks.trials.MemoryTrial.LIVE_BYTES;
import static dev.corelocal.benchmarks.trials.UniprocessorTrial.DETAILED;
import static dev.corelocal.benchmarks.trials.UniprocessorTrial.FUNCTIONAL;

import dev.corelocal.benchmarks.trials.CompileTrial;
import dev.corelocal.benchmarks.trials.MemoryTrial;
import dev.corelocal.benchmarks.trials.Trial;
import dev.corelocal.benchmarks.trials.WeavingTrial;
import java.util.List;

/** The benchmarks of one core's speed and memory, and of weaving. */
record CoreSuite(Contestants contestants) {
  static final String SIMPLESCALAR = "preset=simplescalar";

  private static final String MIPS = " MIPS";
  private static final long LENGTH = 300_000;

  List<Benchmark> all() {
    Jvm detailed = onMix(DETAILED, 1_500_000);
    return List.of(
        new Benchmark(
            "core",
            Row.rate("One detailed core, modern preset", MIPS, detailed),
            Row.rate("One detailed core, simplescalar preset", MIPS, detailed.with(SIMPLESCALAR)),
            Row.rate("Functional mode", MIPS, onMix(FUNCTIONAL, 30_000_000))),
        new Benchmark(
            "window",
            Row.ratio(
                "Time per instruction, 256-entry window over 16",
                detailed.with(window(16)),
                detailed.with(window(256)))),
        new Benchmark("length", length()),
        new Benchmark(
            "footprint",
            Row.of(
                "Heap per further core, guest pages included",
                " MiB",
                memory(20_000).with("run.fast_forward=0", "run.copies=8"),
                memory(20_000).with("run.fast_forward=0"),
                (many, few) -> growth(many, few, LIVE_BYTES) / (7 * MIX.size()) / (1 << 20))),
        new Benchmark(
            "woven", Row.rate("One detailed core, woven time over plain", "x", weaving())),
        new Benchmark(
            "compile",
            Row.ratio(
                "Compiling 1,000 classes, woven time over plain",
                contestants
                    .jvm(CompileTrial.class, "plain", contestants.scaled(1000))
                    .without("-XX:"),
                contestants
                    .jvm(CompileTrial.class, "woven", contestants.scaled(1000))
                    .without("-XX:"))));
  }

  private Jvm onMix(String kind, long instructions) {
    return contestants
        .uniprocessor(kind)
        .with(MIX)
        .with("run.instructions=" + contestants.scaled(instructions));
  }

  /** Returns the settings of a window, with its queues and registers in proportion. */
  private static List<String> window(int entries) {
    return List.of(
        "core.rob=" + entries,
        "core.issue_window=" + entries,
        "core.lsq=" + entries / 2,
        "core.int_registers=" + (32 + entries),
        "core.fp_registers=" + (32 + entries));
  }

  private List<Row> length() {
    Jvm longer = memory(10 * LENGTH);
    Jvm shorter = memory(LENGTH);
    return List.of(
        Row.timed(
            "8 cores, ten times the instructions: time",
            "x",
            contestants.chip(10 * LENGTH, MIX),
            contestants.chip(LENGTH, MIX),
            (longRate, shortRate) -> 10 * shortRate / longRate),
        Row.of(
            "  live heap", "x", longer, shorter, (a, b) -> a.get(LIVE_BYTES) / b.get(LIVE_BYTES)),
        Row.of(
            "  allocated per further instruction",
            " bytes",
            longer,
            shorter,
            (a, b) -> growth(a, b, ALLOCATED_BYTES) / Math.max(1, growth(a, b, INSTRUCTIONS))));
  }

  private Jvm memory(long instructions) {
    return contestants.jvm(MemoryTrial.class).with(contestants.measuring(instructions, MIX));
  }

  private static double growth(Trial more, Trial less, String figure) {
    return more.get(figure) - less.get(figure);
  }

  private Jvm weaving() {
    return contestants
        .jvm(WeavingTrial.class, contestants.plainJar().toString(), contestants.scaled(1_500_000))
        .with(MIX)
        .without("-Dcorelocal.coroutines");
  }
}
