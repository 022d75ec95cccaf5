package dev.corelocal.benchmarks;

import dev.corelocal.engine.spi.text.ShellWords;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The benchmarks of an outside simulator, which run if the user names a port of it. */
final class PortSuite {
  @Option(
      names = "--woven",
      paramLabel = "PATH",
      required = true,
      description = "The class path of a simulator that you have marked and built.")
  private String woven = "";

  @Option(
      names = "--original",
      paramLabel = "PATH",
      required = true,
      description = "Its class path unwoven, which must print the same to stdout.")
  private String original = "";

  @Option(names = "--main", paramLabel = "CLASS", required = true, description = "Its main class.")
  private String mainClass = "";

  @Option(
      names = "--core",
      paramLabel = "'ARGS'",
      required = true,
      description = "Adds a core, as for corelocal launch. port-one-core runs the first alone.")
  private List<String> cores = new ArrayList<>();

  List<Benchmark> all(Launcher launcher) {
    ColdLaunch chip = launcher.launch(woven, mainClass, cores);
    ColdLaunch oneCore = launcher.launch(woven, mainClass, cores.subList(0, 1));
    ColdCommand unwoven = launcher.java(original, mainClass, ShellWords.parse(cores.get(0)));
    return List.of(
        Benchmark.autoOverSequential("port", "The port's cores", chip),
        new Benchmark(
            "port-one-core",
            Row.coldSlowdown("One woven core: time over the unwoven program's", oneCore, unwoven),
            Row.seconds("  the unwoven program itself", unwoven)));
  }
}
