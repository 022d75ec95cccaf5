package dev.corelocal.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.corelocal.BadInputException;
import dev.corelocal.experiments.spi.output.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin private CommandSuite commands = new CommandSuite();

  @ArgGroup(exclusive = false)
  private @Nullable PeerSuite peers;

  @ArgGroup(exclusive = false)
  private @Nullable TraceSuite traces;

  @ArgGroup(exclusive = false)
  private @Nullable PortSuite port;

  @ArgGroup(exclusive = false)
  private @Nullable QemuSuite qemu;

  @Option(
      names = "--build-model",
      description = "Only compiles the legacy model and its plain loop, and prints their folder.")
  private boolean buildModelOnly;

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
    try {
      if (traces != null && traces.comparesIpc) {
        System.out.print(traces.compareIpc());
        return CommandLine.ExitCode.OK;
      }
      LegacyModel model = new LegacyModel(checkout);
      if (buildModelOnly) {
        model.build();
        System.out.println(model.folder());
        return CommandLine.ExitCode.OK;
      }
      Contestants contestants = new Contestants(checkout, scale);
      List<Benchmark> all = new ArrayList<>(new PlainLoopSuite(contestants).all());
      if (all.stream().anyMatch(this::isChosen)) {
        model.build();
      }
      all.addAll(new UniprocessorLaunchSuite(contestants).all());
      all.addAll(commands.all(contestants));
      all.addAll(new ParallelSuite(contestants).all());
      all.addAll(new LargeHostSuite(contestants).all());
      all.addAll(new CoreSuite(contestants).all());
      all.addAll(peers == null ? List.of() : peers.all(contestants));
      all.addAll(traces == null ? List.of() : traces.all(contestants));
      all.addAll(port == null ? List.of() : port.all(contestants.launcher()));
      all.addAll(qemu == null ? List.of() : qemu.all(contestants.launcher()));
      return run(all);
    } catch (BadInputException | DifferentResultsException | IOException e) {
      System.err.println(e.getMessage());
      return CommandLine.ExitCode.SOFTWARE;
    }
  }

  private boolean isChosen(Benchmark benchmark) {
    return names.isEmpty() || names.contains(benchmark.name());
  }

  private int run(List<Benchmark> all) throws Exception {
    List<String> known = all.stream().map(Benchmark::name).toList();
    if (rounds < 1 || !known.containsAll(names)) {
      System.err.println("Give at least 1 round, and names among: " + String.join(" ", known));
      return CommandLine.ExitCode.USAGE;
    }
    Table table = Benchmark.newTable();
    for (List<Benchmark> group :
        Benchmark.byBaseline(all.stream().filter(this::isChosen).toList())) {
      System.err.println("Measuring " + group.stream().map(Benchmark::name).collect(joining(", ")));
      Benchmark.measureInto(table, group, rounds);
    }
    int cpus = Runtime.getRuntime().availableProcessors();
    System.out.println("Java %s, %s CPUs, %s rounds\n".formatted(Runtime.version(), cpus, rounds));
    System.out.print(table);
    return CommandLine.ExitCode.OK;
  }
}
