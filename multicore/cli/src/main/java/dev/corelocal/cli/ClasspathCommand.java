package dev.corelocal.cli;

import static java.util.stream.Collectors.joining;

import com.google.auto.service.AutoService;
import dev.corelocal.BadInputException;
import dev.corelocal.CoreLocal;
import dev.corelocal.chip.Chip;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.cli.internal.options.Subcommand;
import dev.corelocal.engine.Simulation;
import dev.corelocal.junit.SystemExitError;
import dev.corelocal.launch.spi.classpath.UserClassPath;
import dev.corelocal.processor.spi.ClassPathCheck;
import dev.corelocal.studies.tasks.TaskGraph;
import dev.corelocal.uniproc.policy.Policy;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.apache.commons.math3.random.RandomGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code corelocal classpath}. */
@Command(
    name = "classpath",
    description = "Prints one class path that serves javac as both -cp and -processorpath.",
    footer = {
      "%nExample:",
      "  corelocal examples",
      "  CP=$(corelocal classpath)",
      "  javac -cp \"$CP\" -processorpath \"$CP\" -d classes examples/Toy.java"
    })
final class ClasspathCommand extends Subcommand {
  @Option(
      names = "--uniproc",
      description =
          "Prints that of the woven uniprocessor instead, for launch. Its main class is"
              + " dev.corelocal.uniproc.Main.")
  private boolean uniprocessor;

  @Option(
      names = "--chip",
      description = "Prints that of the chip's Java API instead, for java or jshell.")
  private boolean chip;

  @Override
  public Integer call() throws IOException, URISyntaxException {
    if (uniprocessor && chip) {
      throw new BadInputException("give --uniproc or --chip, not both");
    }
    out().println(chip ? ofChip() : uniprocessor ? ofUniprocessor() : ofCompiler());
    return ExitStatus.SUCCESS;
  }

  /** Returns the woven uniprocessor and what it links to, so that plain java can run it too. */
  static String ofUniprocessor() throws URISyntaxException {
    return holding(dev.corelocal.uniproc.Main.class, CoreLocal.class);
  }

  /** Returns the command's own libraries, among which are the chip and the built-in plugins. */
  private static String ofChip() throws IOException, URISyntaxException {
    Path folder = Path.of(holding(Chip.class)).resolveSibling("*");
    return UserClassPath.parse(folder.toString()).stream()
        .map(Path::toString)
        .collect(joining(File.pathSeparator));
  }

  private static String ofCompiler() throws URISyntaxException {
    return holding(
        CoreLocal.class,
        ClassPathCheck.class,
        Simulation.class,
        SystemExitError.class,
        Policy.class,
        AutoService.class,
        TaskGraph.class,
        RandomGenerator.class);
  }

  private static String holding(Class<?>... members) throws URISyntaxException {
    StringJoiner path = new StringJoiner(File.pathSeparator);
    for (Class<?> member : members) {
      path.add(
          Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    return path.toString();
  }
}
