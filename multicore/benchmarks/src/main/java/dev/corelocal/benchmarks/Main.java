package dev.corelocal.benchmarks;

import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.corelocal.cli.output.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the table of benchmarks. */
@Command(
    name = "multicore/benchmarks/run",
    description = "Measures speed in fresh JVMs. Run it while the host does nothing else.",
    footer = {"%nExample:", "  multicore/benchmarks/run --rounds 3 mix"})
public final class Main implements Callable<Integer> {
  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  @Option(names = "--rounds", paramLabel = "N", description = "Trials of each side; default 5.")
  private int rounds = 5;

  @Option(names = "--scale", paramLabel = "X", description = "Multiplies the length of each run.")
  private double scale = 1;

  @Parameters(paramLabel = "NAME", description = "The benchmarks to run; by default all.")
  private List<String> names = new ArrayList<>();

  private Main() {}

  /** Runs the benchmarks. The property {@code corelocal.root} names the built checkout. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Path checkout = Path.of(requireNonNull(System.getProperty("corelocal.root")));
    Path scratch = Files.createTempDirectory("corelocal-benchmarks");
    try {
      return run(new Suite(checkout, scratch, scale).all());
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private int run(List<Benchmark> all) throws Exception {
    List<String> known = all.stream().map(Benchmark::name).toList();
    if (rounds < 1 || !known.containsAll(names)) {
      System.err.println("Give at least 1 round, and names among: " + String.join(" ", known));
      return CommandLine.ExitCode.USAGE;
    }
    Table table = Benchmark.newTable();
    for (Benchmark benchmark : all) {
      if (names.isEmpty() || names.contains(benchmark.name())) {
        System.err.println("Measuring " + benchmark.name());
        benchmark.measureInto(table, rounds);
      }
    }
    int cpus = Runtime.getRuntime().availableProcessors();
    System.out.println("Java %s, %s CPUs, %s rounds\n".formatted(Runtime.version(), cpus, rounds));
    System.out.print(table);
    return CommandLine.ExitCode.OK;
  }
}
