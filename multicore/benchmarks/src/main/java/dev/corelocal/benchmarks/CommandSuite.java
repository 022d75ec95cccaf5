package dev.corelocal.benchmarks;

import static dev.corelocal.benchmarks.Contestants.MIX;

import dev.corelocal.benchmarks.trials.EmptyProgram;
import dev.corelocal.benchmarks.trials.Trial;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The built-in simulators as users time them: whole cold commands, on any programs. */
final class CommandSuite {
  private static final String PROGRAM = "'PROGRAM ARGS < INPUT'";
  private static final int CORES = 8;

  @Option(names = "--mix", paramLabel = PROGRAM, description = "Adds a core to the mix.")
  private List<String> mix = MIX;

  @Option(
      names = "--memory-bound",
      paramLabel = PROGRAM,
      description = "Adds a program to those that share the 8 memory-bound cores.")
  private List<String> memoryBound = List.of("graph");

  @Option(names = "--threaded", paramLabel = PROGRAM, description = "Runs whole, on 8 cores.")
  private @Nullable String threaded;

  @Option(names = "--single", paramLabel = PROGRAM, description = "Adds one for --earlier.")
  private List<String> single = List.of("compress");

  @Option(
      names = "--earlier",
      paramLabel = "DIR",
      description = "A built checkout of another version, to compare one core with.")
  private @Nullable Path earlier;

  List<Benchmark> all(Contestants contestants) {
    Launcher launcher = contestants.launcher();
    List<Benchmark> all = new ArrayList<>();
    all.add(new Benchmark("start", start(contestants)));
    all.add(new Benchmark("mix", onPresets(contestants.run(10_000_000, mix))));
    all.add(
        overSequential(
            "memory-bound",
            "8 memory-bound cores",
            contestants
                .run(15_000_000, memoryBound)
                .with("--copies=" + Math.max(1, CORES / memoryBound.size()))));
    String program = threaded != null ? threaded : "montecarlo 0 " + contestants.scaled(10_000_000);
    all.add(
        overSequential(
            "threaded",
            "One program's threads on 8 cores",
            ColdRun.of(launcher, List.of(program, "chip.cores=" + CORES))));
    List<String> pair = mix.subList(0, Math.min(2, mix.size()));
    all.add(
        overSequential(
            "two-threads",
            "The mix's first 2 programs, threads",
            contestants.run(100_000_000, pair).with("--mode=threads")));
    all.add(
        overSequential(
            "ring",
            "1,024-core ring",
            new ColdRun(launcher.script("study"))
                .with("ring", "--cores=1024", "--cycles=" + contestants.scaled(6_000_000))));
    ColdRun alone = contestants.run(5_000_000, mix).sequential();
    all.add(
        new Benchmark(
            "host",
            Row.coldRatio("Two sequential runs at once, over one", new TwoAtOnce(alone), alone),
            Row.seconds("  one itself", alone)));
    if (earlier != null) {
      all.add(new Benchmark("earlier", overEarlier(contestants, earlier)));
    }
    return all;
  }

  private static List<Row> start(Contestants contestants) {
    ColdRun run = ColdRun.of(contestants.launcher(), List.of("run.instructions=1k", "sort"));
    Path classes = contestants.checkout().resolve("multicore/benchmarks/target/classes");
    Contestant empty = Launcher.plainJava(classes, EmptyProgram.class);
    return List.of(
        Row.coldRatio("1,000 instructions, time over an empty JVM's", empty, run),
        Row.seconds("  the run itself", run));
  }

  private static List<Row> onPresets(ColdRun modern) {
    ColdRun server = modern.with("--preset=server");
    List<Row> rows = new ArrayList<>(rowsOverSequential("The mix on modern", modern));
    rows.addAll(rowsOverSequential("The mix on server", server));
    rows.add(
        Row.cold(
            "  its sequential MIPS over modern's",
            server.sequential(),
            modern.sequential(),
            (trial, base) -> mipsOf(trial) / mipsOf(base)));
    return rows;
  }

  private static double mipsOf(Trial trial) {
    return trial.get(ColdRun.INSTRUCTIONS) / trial.get(Trial.SECONDS) / 1e6;
  }

  private static Benchmark overSequential(String name, String measure, ColdRun run) {
    return new Benchmark(name, rowsOverSequential(measure, run));
  }

  private static List<Row> rowsOverSequential(String measure, ColdRun run) {
    return List.of(
        Row.coldSpeedUp(measure, run, run.sequential()),
        Row.seconds("  sequential itself", run.sequential()));
  }

  /** Versions may differ in the figures that they write, so only the cycles must be equal. */
  private List<Row> overEarlier(Contestants contestants, Path checkout) {
    List<Row> rows = new ArrayList<>();
    Contestants before = new Contestants(checkout, contestants.scale());
    for (String program : single) {
      ColdRun baseline = before.run(60_000_000, List.of(program));
      rows.add(
          Row.cold(
              program + " on one core, over the other version",
              contestants.run(60_000_000, List.of(program)),
              baseline,
              (trial, base) -> {
                if (trial.get(ColdRun.CYCLES) != base.get(ColdRun.CYCLES)) {
                  throw new DifferentResultsException(program, "cycles");
                }
                return base.get(Trial.SECONDS) / trial.get(Trial.SECONDS);
              }));
      rows.add(Row.seconds("  the other version itself", baseline));
    }
    return rows;
  }
}
