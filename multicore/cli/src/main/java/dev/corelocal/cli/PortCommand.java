package dev.corelocal.cli;

import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.experiments.spi.run.ChildLauncher;
import dev.corelocal.launch.spi.classpath.UserClassPath;
import dev.corelocal.launch.spi.port.Port;
import dev.corelocal.launch.spi.port.PortRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code corelocal port}. */
@Command(
    name = "port",
    description = "Proposes marks for your simulator, weaves it, and tests it on two cores.",
    footer = {
      "%nEdit DIR/marks.toml and run the command again: it keeps your marks, and tests them.",
      "Exits with 0 if each core equals a JVM of its own and the check finds nothing, else with 1.",
      "%nExample:",
      "  corelocal examples",
      "  javac -cp \"$(corelocal classpath)\" -proc:none -d plain examples/Toy.java",
      "  corelocal port plain --main Toy --core 500 --core 800 --out ported"
    })
final class PortCommand extends Subcommand {
  @Parameters(
      paramLabel = "PATH",
      description = "A jar, a folder of classes or a tree of sources. It is only read.")
  private Path input = Path.of("");

  @Option(names = "--main", paramLabel = "CLASS", required = true, description = "Its main class.")
  private String mainClass = "";

  @Option(
      names = "--core",
      paramLabel = "'ARGS'",
      description = "A core's arguments, as for launch. Give two short runs that differ.")
  private List<String> cores = new ArrayList<>();

  @Option(
      names = {"-cp", "--class-path"},
      paramLabel = "PATH",
      description = "What it depends on, as for java. The jars in a tree of sources count too.")
  private String classPath = "";

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "How long each run may take. By default ${DEFAULT-VALUE}.")
  private String timeLimitSeconds = "300";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the marks, the woven classes and the runs' output.")
  private Path folder = Path.of("");

  @Override
  public Integer call() throws IOException, InterruptedException {
    PortRequest request =
        new PortRequest(
            input,
            mainClass,
            classPath.isEmpty() ? List.of() : UserClassPath.parse(classPath),
            cores,
            folder,
            Duration.ofSeconds(count("--time-limit", timeLimitSeconds, 1, Integer.MAX_VALUE)));
    return Port.run(request, new ChildLauncher(Main.class), out()::println)
        ? ExitStatus.SUCCESS
        : ExitStatus.FAILED;
  }
}
